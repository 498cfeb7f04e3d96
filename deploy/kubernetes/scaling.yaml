# KEDA runs one copy for each lagCount of undelivered entries, by whichever stream asks for most.
# Nothing scales to zero: workers also keep deadlines, and refill their streams from the outbox.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata: {name: comity-redis}
spec:
  secretTargetRef:
    - {parameter: address, name: comity-keda, key: address}
    - {parameter: password, name: comity-keda, key: password}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: comity-judge}
spec:
  scaleTargetRef: {name: comity-judge}
  minReplicaCount: 2
  maxReplicaCount: 10
  triggers:
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:check.requested", consumerGroup: judge, lagCount: "16", activationLagCount: "0"}
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:comment.submitted", consumerGroup: judge, lagCount: "200", activationLagCount: "0"}
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:comment.escalated", consumerGroup: judge, lagCount: "32", activationLagCount: "0"}
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:images.submitted", consumerGroup: judge, lagCount: "8", activationLagCount: "0"}
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:explanation.requested", consumerGroup: judge, lagCount: "100", activationLagCount: "0"}
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:backtest.step.requested", consumerGroup: judge, lagCount: "8", activationLagCount: "0"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: comity-gateway}
spec:
  scaleTargetRef: {name: comity-gateway}
  minReplicaCount: 2
  maxReplicaCount: 4
  triggers:
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:verdict.reached", consumerGroup: gateway, lagCount: "500", activationLagCount: "0"}
    - type: cpu
      metricType: Utilization
      metadata: {value: "100"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: comity-suggest}
spec:
  scaleTargetRef: {name: comity-suggest}
  minReplicaCount: 1
  maxReplicaCount: 4
  triggers:
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:author.warned", consumerGroup: suggest, lagCount: "20", activationLagCount: "0"}
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:rewrites.requested", consumerGroup: suggest, lagCount: "16", activationLagCount: "0"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: comity-scouts}
spec:
  scaleTargetRef: {name: comity-scouts}
  minReplicaCount: 1
  maxReplicaCount: 3
  triggers:
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:comment.referred", consumerGroup: scouts, lagCount: "100", activationLagCount: "0"}
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:task.closed.scout", consumerGroup: scouts, lagCount: "200", activationLagCount: "0"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: comity-aces-1}
spec:
  scaleTargetRef: {name: comity-aces-1}
  minReplicaCount: 1
  maxReplicaCount: 2
  triggers:
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:evaluation.requested", consumerGroup: aces-1, lagCount: "20", activationLagCount: "0"}
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:task.closed.trust", consumerGroup: aces-1, lagCount: "500", activationLagCount: "0"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: comity-aces-2}
spec:
  scaleTargetRef: {name: comity-aces-2}
  minReplicaCount: 1
  maxReplicaCount: 2
  triggers:
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:task.closed.reasons", consumerGroup: aces-2, lagCount: "500", activationLagCount: "0"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: comity-aces-3}
spec:
  scaleTargetRef: {name: comity-aces-3}
  minReplicaCount: 1
  maxReplicaCount: 2
  triggers:
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:task.closed.declare", consumerGroup: aces-3, lagCount: "500", activationLagCount: "0"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: comity-aces-4}
spec:
  scaleTargetRef: {name: comity-aces-4}
  minReplicaCount: 1
  maxReplicaCount: 2
  triggers:
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:task.closed.pick", consumerGroup: aces-4, lagCount: "500", activationLagCount: "0"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: comity-rewards}
spec:
  scaleTargetRef: {name: comity-rewards}
  minReplicaCount: 1
  maxReplicaCount: 2
  triggers:
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:task.answered", consumerGroup: rewards, lagCount: "1000", activationLagCount: "0"}
    - type: redis-streams
      authenticationRef: {name: comity-redis}
      metadata: {stream: "comity:consensus.reached", consumerGroup: rewards, lagCount: "200", activationLagCount: "0"}
