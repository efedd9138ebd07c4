<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level [%thread] %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="dev.tidemark" level="info"/>
  <logger name="org.apache.kafka" level="error"/>
  <root level="warn">
    <appender-ref ref="console"/>
  </root>
</configuration>
