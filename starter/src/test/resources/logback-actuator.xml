<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%msg%n</pattern>
    </encoder>
  </appender>
  <logger name="dev.tidemark.internal.actuator" level="info">
    <appender-ref ref="console"/>
  </logger>
  <root level="off"/>
</configuration>
