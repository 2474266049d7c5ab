# The silos' own port takes no token, so only other silos may reach it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: bilevel
spec:
  podSelector:
    matchLabels: {app: bilevel}
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: http
    - from:
        - podSelector:
            matchLabels: {app: bilevel}
      ports:
        - port: silo
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: bilevel-redis
spec:
  podSelector:
    matchLabels: {app: bilevel-redis}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app: bilevel}
      ports:
        - port: redis
