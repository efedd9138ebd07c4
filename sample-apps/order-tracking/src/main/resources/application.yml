spring:
  application:
    name: order-tracking
  main:
    banner-mode: off

# The sample has no authentication.
server:
  address: 127.0.0.1

tidemark:
  time:
    out-of-orderness: 10s
