spring:
  application:
    name: hourly-spend
  main:
    banner-mode: off

tidemark:
  time:
    out-of-orderness: 10s

# In a container, or to be scraped from elsewhere, set this to 0.0.0.0.
server:
  address: 127.0.0.1

management:
  endpoints:
    web:
      exposure:
        include: health,prometheus,tidemark
