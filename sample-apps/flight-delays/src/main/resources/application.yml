spring:
  application:
    name: flight-delays
  main:
    banner-mode: off

tidemark:
  time:
    out-of-orderness: 30m
