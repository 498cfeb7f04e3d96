apiVersion: 1
providers:
  - name: Comity
    type: file
    options:
      path: /etc/grafana/dashboards
