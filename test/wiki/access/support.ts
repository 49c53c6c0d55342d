export const grant = (principal, permission) =>
  `grant principal org.apache.wiki.auth.${principal} { permission org.apache.wiki.auth.permissions.${permission}; };`;
export const constraint = (patterns, roles, more = '') =>
  `<security-constraint><web-resource-collection>${patterns.map((url) => `<url-pattern>${url}</url-pattern>`).join('')}${more}</web-resource-collection>
  ${roles ? `<auth-constraint>${roles.map((role) => `<role-name>${role}</role-name>`).join('')}</auth-constraint>` : ''}</security-constraint>`;
export const webXml = (content, namespace = 'https://jakarta.ee/xml/ns/jakartaee') =>
  `<web-app xmlns="${namespace}">${content}</web-app>`;

export const OPEN_POLICY = [
  grant('authorize.Role "All"', 'PagePermission "*:*", "view"'),
  grant('authorize.Role "Authenticated"', 'GroupPermission "*:*", "view"'),
  grant('authorize.Role "Admin"', 'AllPermission "*"'),
  grant('GroupPrincipal "Admin"', 'AllPermission "*"'),
].join('\n');
export const CLOSED_POLICY = grant('authorize.Role "Authenticated"', 'PagePermission "*:*", "view"');

export const parameter = (name, value) =>
  `<context-param><param-name>${name}</param-name><param-value>${value}</param-value></context-param>`;
export const filter = (className, pattern) =>
  `<filter><filter-name>F</filter-name><filter-class>${className}</filter-class></filter>
  <filter-mapping><filter-name>F</filter-name><url-pattern>${pattern}</url-pattern></filter-mapping>`;
