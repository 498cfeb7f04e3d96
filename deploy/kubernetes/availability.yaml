apiVersion: v1
kind: Service
metadata: {name: comity}
spec:
  selector: {app: comity, worker: gateway}
  ports:
    - {name: http, port: 8080, targetPort: http}
    - {name: grpc, port: 50051, targetPort: grpc, appProtocol: kubernetes.io/h2c}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: comity-gateway}
spec:
  selector: {matchLabels: {app: comity, worker: gateway}}
  maxUnavailable: 1
---
# No gateway is ready while no judge runs.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: comity-judge}
spec:
  selector: {matchLabels: {app: comity, worker: judge}}
  maxUnavailable: 1
