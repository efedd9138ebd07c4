# ./demo turns this profile on.
tidemark:
  dev:
    print: flight-delays

logging:
  pattern:
    console: "%d{HH:mm:ss} %-5level %msg%n"
