apiVersion: apps/v1
kind: Deployment
metadata:
  name: gasket-worker
spec:
  replicas: 2
  # Two releases must not share the store, so old pods end before new ones start. That holds only
  # within one Deployment: see Upgrade in docs/operations.md.
  strategy: { type: Recreate }
  selector:
    matchLabels: { app: gasket-worker }
  template:
    metadata:
      labels: { app: gasket-worker }
    spec:
      automountServiceAccountToken: false
      # Kubernetes would otherwise add GASKET_* variables of its own.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: { type: RuntimeDefault }
      volumes:
        - { name: data, emptyDir: {} }
        - { name: tmp, emptyDir: {} }
      containers:
        - name: gasket
          image: gasket
          args: [work]
          envFrom:
            - secretRef: { name: gasket }
          # The number of workers and their memory follow the limits.
          resources:
            requests: { cpu: '2', memory: 1Gi }
            limits: { cpu: '2', memory: 8Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: tmp, mountPath: /tmp }
