<configuration>
  <!-- These tests start contexts that are meant to fail; what they report is asserted, not read. -->
  <root level="off"/>
</configuration>
