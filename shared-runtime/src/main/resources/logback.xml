<configuration>
  <!-- Standard output is kept for results, which scripts read. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>

  <logger name="org.smoltline" level="INFO"/>
  <!-- It warns at every start that H2 is newer than the last release it was tested with. -->
  <logger name="org.flywaydb" level="ERROR"/>
  <logger name="org.apache.activemq.audit" level="OFF"/>

  <!-- Off a Pi, as in the simulator, it logs errors for not finding the board. -->
  <logger name="com.pi4j.boardinfo" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
