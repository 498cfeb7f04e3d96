# Gives each target the labels that the alerts and the dashboard expect: job="comity", and service.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata: {name: comity}
spec:
  selector: {matchLabels: {app: comity}}
  jobLabel: app
  podTargetLabels: [service]
  podMetricsEndpoints: [{port: http, interval: 15s}]
