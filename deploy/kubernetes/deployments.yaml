# No Deployment sets replicas, which KEDA owns. One List, so that they can share YAML anchors.
apiVersion: v1
kind: List
items:
  - &deployment
    apiVersion: apps/v1
    kind: Deployment
    metadata: {name: comity-scouts}
    spec:
      selector: {matchLabels: &scouts {app: comity, worker: scouts}}
      template:
        metadata: {labels: {<<: *scouts, service: scouts}}
        spec: &pod
          automountServiceAccountToken: false
          # They would add variables that begin with COMITY_.
          enableServiceLinks: false
          terminationGracePeriodSeconds: 30
          securityContext:
            runAsNonRoot: true
            seccompProfile: {type: RuntimeDefault}
          volumes: [{name: tmp, emptyDir: {medium: Memory, sizeLimit: 64Mi}}]
          containers:
            - &container
              name: comity
              image: comity
              args: [serve, scouts]
              envFrom:
                - configMapRef: {name: comity}
                - secretRef: {name: comity}
              ports: [{name: http, containerPort: 8080}]
              startupProbe:
                httpGet: {path: /healthz, port: http}
                periodSeconds: 2
                failureThreshold: 90
              # Not /readyz: a restart does not bring Postgres or Redis back.
              livenessProbe:
                httpGet: {path: /healthz, port: http}
                timeoutSeconds: 5
                failureThreshold: 6
              readinessProbe:
                httpGet: {path: /readyz, port: http}
                timeoutSeconds: 6
              resources:
                requests: {cpu: 100m, memory: 192Mi}
                limits: {memory: 512Mi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: {drop: [ALL]}
              volumeMounts: [{name: tmp, mountPath: /tmp}]

  - <<: *deployment
    metadata: {name: comity-gateway}
    spec:
      selector: {matchLabels: &gateway {app: comity, worker: gateway}}
      template:
        metadata: {labels: {<<: *gateway, service: gateway}}
        spec:
          <<: *pod
          containers:
            - <<: *container
              args: [serve, gateway]
              envFrom:
                - configMapRef: {name: comity}
                - secretRef: {name: comity}
                - secretRef: {name: comity-admin}
              ports: [{name: http, containerPort: 8080}, {name: grpc, containerPort: 50051}]
              # Requests keep coming until the Service has dropped this pod.
              lifecycle: {preStop: {exec: {command: [sleep, "5"]}}}
              resources:
                requests: {cpu: 500m, memory: 384Mi}
                limits: {memory: 1Gi}

  - <<: *deployment
    metadata: {name: comity-judge}
    spec:
      selector: {matchLabels: &judge {app: comity, worker: judge}}
      template:
        metadata: {labels: {<<: *judge, service: judge}}
        spec:
          <<: *pod
          containers:
            - <<: *container
              args: [serve, judge]
              resources:
                requests: {cpu: "1", memory: 512Mi}
                limits: {memory: 1536Mi}

  - <<: *deployment
    metadata: {name: comity-suggest}
    spec:
      selector: {matchLabels: &suggest {app: comity, worker: suggest}}
      template:
        metadata: {labels: {<<: *suggest, service: suggest}}
        spec:
          <<: *pod
          containers: [{<<: *container, args: [serve, suggest]}]

  - <<: *deployment
    metadata: {name: comity-aces-1}
    spec:
      selector: {matchLabels: &aces-1 {app: comity, worker: aces-1}}
      template:
        metadata: {labels: {<<: *aces-1, service: aces}}
        spec:
          <<: *pod
          containers: [{<<: *container, args: [serve, aces, --stage, "1"]}]

  - <<: *deployment
    metadata: {name: comity-aces-2}
    spec:
      selector: {matchLabels: &aces-2 {app: comity, worker: aces-2}}
      template:
        metadata: {labels: {<<: *aces-2, service: aces}}
        spec:
          <<: *pod
          containers: [{<<: *container, args: [serve, aces, --stage, "2"]}]

  - <<: *deployment
    metadata: {name: comity-aces-3}
    spec:
      selector: {matchLabels: &aces-3 {app: comity, worker: aces-3}}
      template:
        metadata: {labels: {<<: *aces-3, service: aces}}
        spec:
          <<: *pod
          containers: [{<<: *container, args: [serve, aces, --stage, "3"]}]

  - <<: *deployment
    metadata: {name: comity-aces-4}
    spec:
      selector: {matchLabels: &aces-4 {app: comity, worker: aces-4}}
      template:
        metadata: {labels: {<<: *aces-4, service: aces}}
        spec:
          <<: *pod
          containers: [{<<: *container, args: [serve, aces, --stage, "4"]}]

  - <<: *deployment
    metadata: {name: comity-rewards}
    spec:
      selector: {matchLabels: &rewards {app: comity, worker: rewards}}
      template:
        metadata: {labels: {<<: *rewards, service: aces}}
        spec:
          <<: *pod
          containers: [{<<: *container, args: [serve, aces, --stage, rewards]}]
