spring:
  application:
    name: hourly-spend
  main:
    banner-mode: off

tidemark:
  time:
    out-of-orderness: 10s
