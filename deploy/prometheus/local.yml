# For `comity up` in a clone. Its workers take free ports, which the gateway lists.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: comity
    http_sd_configs:
      - url: http://127.0.0.1:8080/v1/instances
        refresh_interval: 15s
        authorization:
          # Prometheus 2.42 has no default for this in discovery.
          type: Bearer
          # Relative to this file.
          credentials_file: ../../.comity/admin.key
