# The second application: the same jar, with a name, and so a consumer group and state, of its own.
spring:
  application:
    name: order-rollup
  main:
    web-application-type: none
