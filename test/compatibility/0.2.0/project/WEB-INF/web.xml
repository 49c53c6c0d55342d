<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee"><security-constraint><web-resource-collection><url-pattern>/wiki/Payroll</url-pattern></web-resource-collection>
  <auth-constraint><role-name>Treasurer</role-name></auth-constraint></security-constraint></web-app>
