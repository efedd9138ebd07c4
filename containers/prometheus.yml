global:
  scrape_interval: 5s

scrape_configs:
  - job_name: hourly-spend
    metrics_path: /actuator/prometheus
    # Compose answers a service's name with the address of every replica.
    dns_sd_configs:
      - names: [hourly-spend]
        type: A
        port: 8080
        refresh_interval: 5s
