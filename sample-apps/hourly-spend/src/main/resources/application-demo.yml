# ./demo turns this profile on.
tidemark:
  dev:
    print: hourly-spend

logging:
  level:
    org.apache.catalina: warn
    org.springframework.web: warn
  pattern:
    console: "%d{HH:mm:ss} %-5level %msg%n"
