apiVersion: apps/v1
kind: Deployment
metadata:
  name: gasket-server
spec:
  replicas: 2
  # Two releases must not share the store, so old pods end before new ones start. That holds only
  # within one Deployment: see Upgrade in docs/operations.md.
  strategy: { type: Recreate }
  selector:
    matchLabels: { app: gasket-server }
  template:
    metadata:
      labels: { app: gasket-server }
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
          args: [serve]
          envFrom:
            - secretRef: { name: gasket }
          # The number of workers and their memory follow the limits.
          resources:
            requests: { cpu: '1', memory: 1Gi }
            limits: { cpu: '2', memory: 8Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: tmp, mountPath: /tmp }
          ports:
            - { name: http, containerPort: 8080 }
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            initialDelaySeconds: 10
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
          # Gives the Service time to stop sending requests before the server drains.
          lifecycle:
            preStop:
              exec: { command: [sleep, '5'] }
---
apiVersion: v1
kind: Service
metadata:
  name: gasket
spec:
  selector: { app: gasket-server }
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: gasket-server
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: gasket-server }
