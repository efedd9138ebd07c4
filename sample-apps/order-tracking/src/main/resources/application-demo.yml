# ./demo turns this profile on.
tidemark:
  threads: 1
  time:
    idle-timeout: 3s
  dev:
    partitions: 2
    print: unpaid-alerts

logging:
  pattern:
    console: "%d{HH:mm:ss} %-5level %msg%n"
