# ./demo turns this profile on.
tidemark:
  dev:
    print: hourly-spend

logging:
  pattern:
    console: "%d{HH:mm:ss} %-5level %msg%n"
