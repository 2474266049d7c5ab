# Needs the secret "bilevel" with the keys "token" and "redis-password"; docs/operations.md has the command.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: bilevel
spec:
  replicas: 3
  selector:
    matchLabels: {app: bilevel}
  template:
    metadata:
      labels: {app: bilevel}
    spec:
      # Kubernetes would set BILEVEL_PORT to the service's URL, and the server reads that variable.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: bilevel}
      containers:
        - name: silo
          # Build deploy/Dockerfile, and put the name under which your cluster finds it here.
          image: bilevel:1.0.0
          ports:
            - {name: http, containerPort: 5080}
            - {name: silo, containerPort: 11111}
          env:
            - name: BILEVEL_TOKEN
              valueFrom:
                secretKeyRef: {name: bilevel, key: token}
            - name: BILEVEL_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: bilevel, key: redis-password}
            - name: BILEVEL_SILO_ADDRESS
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - {name: BILEVEL_SILO_PORT, value: "11111"}
            - {name: BILEVEL_REDIS, value: "bilevel-redis:6379"}
            # True only where network.yaml is enforced. Elsewhere, mount a certificate and set BILEVEL_SILO_CERTIFICATE.
            - {name: BILEVEL_TRUSTED_NETWORK, value: "true"}
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          # Not /health: a silo that only waits for Redis should keep the work that it has in hand.
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {cpu: "2", memory: 8Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: temporary, mountPath: /tmp}
      volumes:
        - name: temporary
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: bilevel
spec:
  selector: {app: bilevel}
  ports:
    - {name: http, port: 5080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: bilevel
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: bilevel}
