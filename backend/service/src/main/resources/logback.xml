<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <!-- Standard output is kept for results. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ssXXX} %-5level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- The agent reports each Modbus failure once; j2mod would repeat it every cycle. -->
  <logger name="com.ghgande" level="OFF"/>
  <!-- It warns of tables that no report needs, and at length of a file that is no font, which is refused anyway. -->
  <logger name="org.apache.fontbox" level="ERROR"/>
  <!-- It warns that Throttle checks passwords in place of its own provider, which is meant. -->
  <logger name="org.springframework.security.config.annotation.authentication.configuration" level="ERROR"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
