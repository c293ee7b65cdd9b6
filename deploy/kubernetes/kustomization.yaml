# Needs a PostgreSQL database, and a Secret named gasket that holds GASKET_DATABASE and
# GASKET_API_KEY. See docs/operations.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [server.yaml, worker.yaml]
images:
  # Set newName to wherever you pushed the image.
  - { name: gasket, newName: gasket, newTag: 1.1.0 }
