spring:
  application:
    name: watermark-lab
  main:
    banner-mode: off

lab:
  host: localhost
  port: 9000
  # Sort all lines by event time, in place of windows.
  sort: false

tidemark:
  threads: 1
  time:
    # Ask the generator after every line, so that pasted lines give what typed ones do.
    watermark-interval: 0
    # Any timestamp may be typed, and time only moves when one is.
    max-future-skew: 0
    idle-timeout: 0
  dev:
    socket:
      lab-lines: ${lab.host}:${lab.port}

logging:
  pattern:
    console: "%d{HH:mm:ss} %-5level %msg%n"
