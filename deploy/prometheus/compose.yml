# For docker-compose.yml, whose DNS gives one address for each copy of a service.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: comity
    dns_sd_configs:
      - names: [gateway, judge, suggest, scouts, aces]
        type: A
        port: 8080
        refresh_interval: 15s
    relabel_configs:
      - source_labels: [__meta_dns_name]
        target_label: service
