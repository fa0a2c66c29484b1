# One Prometheus watching every controller. On each: edgerisk operator add prometheus --read-only
global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: edgerisk
    scheme: https
    tls_config: {ca_file: /etc/prometheus/plant-ca.crt}
    basic_auth: {username: prometheus, password_file: /etc/prometheus/edgerisk.password}
    static_configs:
      # Each name must be under 'page: hosts' in that controller's site file.
      - targets: ["tank-farm.plant.example:8750", "loading-bay.plant.example:8750"]
