<?xml version="1.0" encoding="UTF-8"?>
<web-app>
  <context-param><param-name>jspwiki.custom.config</param-name><param-value>wiki.properties</param-value></context-param>
  <security-constraint>
    <web-resource-collection>
      <url-pattern>/wiki/Payroll</url-pattern>
    </web-resource-collection>
    <auth-constraint>
      <role-name>Treasurer</role-name>
    </auth-constraint>
  </security-constraint>
</web-app>
