# See docs/operators/deployment.md for the three Secrets that these need.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: comity
resources:
  - deployments.yaml
  - availability.yaml
  - scaling.yaml
  # With the Prometheus Operator:
  # - pod-monitor.yaml
images:
  - name: comity
    newName: registry.example.com/comity
    newTag: 0.1.0
configMapGenerator:
  - name: comity
    literals:
      - COMITY_LOG_LEVEL=info
      # Postgres must allow this many connections for each pod.
      - COMITY_DATABASE_POOL_SIZE=6
