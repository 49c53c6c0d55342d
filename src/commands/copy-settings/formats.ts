import { PUBLIC_KEYS } from '../../config/jspwiki-defaults.ts';
import type { ServerFiles } from '../../config/server-files.ts';
import type { Settings } from '../../config/settings.ts';
import type { XmlElement } from '../../config/xml.ts';
import { escapeHtml } from '../../support/html.ts';
import type { User } from '../../wiki/access/people.ts';
import type { Grant } from '../../wiki/access/policy.ts';
import { accessProperties, formatProperties, type Property } from '../convert/properties.ts';

/** Each file names the next, and none has its usual name, so a build stops if any one of them is missing. */
export const COPIED_PROPERTIES = 'wiki.properties';
export const COPIED_POLICY = 'wiki.policy';

const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const SITE_KEYS = [...PUBLIC_KEYS, 'baseURL', 'defaultprefs.template.timezone'];
const SITE_PREFIXES = ['interWikiRef.', 'specialPage.', 'translatorReader.inlinePattern.'];
/** The elements of web.xml that decide who may read. Passwords are in its parameters and resources. */
const ACCESS_ELEMENTS: ReadonlySet<string> = new Set([
  ...['security-constraint', 'web-resource-collection', 'url-pattern', 'http-method', 'http-method-omission'],
  ...['auth-constraint', 'security-role', 'role-name', 'deny-uncovered-http-methods'],
  ...['filter', 'filter-name', 'filter-class', 'filter-mapping', 'servlet-mapping', 'servlet-name'],
]);

/** The properties that a build reads, apart from paths. */
export function publicProperties(server: ServerFiles, { markup }: Settings): string {
  const { properties } = server;
  const prefixed = SITE_PREFIXES.flatMap((prefix) => [...properties.under(prefix).keys()].map((key) => prefix + key));
  const ofSite = [...SITE_KEYS, ...prefixed]
    .filter((key) => properties.fileOf(key))
    .map((key): Property => [key, properties.get(key) ?? '']);
  const entries = [...ofSite, ...accessProperties(server)]
    .filter(([key]) => key !== 'policy.file')
    .map(([key, value]): Property => [`jspwiki.${key}`, value]);
  return formatProperties([], [['jspwiki.policy.file', COPIED_POLICY], ['jspwiki.syntax', markup.syntax], ...entries]);
}

export function formatPolicy(grants: readonly Grant[]): string {
  const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
  return grants
    .map(({ principalClass, principal, permissionClass, target, actions }) => {
      const permission = `${permissionClass} ${quote(target)}, ${quote(actions.join(','))}`;
      return `grant principal ${principalClass} ${quote(principal)} { permission ${permission}; };\n`;
    })
    .join('');
}

export function publicWebXml(root: XmlElement | undefined): string {
  const format = ({ name, children, text }: XmlElement, indent: string): string => {
    if (!ACCESS_ELEMENTS.has(name)) return '';
    const inner = children.map((child) => format(child, `${indent}  `)).join('');
    return `${indent}<${name}>${children.length > 0 ? `\n${inner}${indent}` : escapeHtml(text.trim())}</${name}>\n`;
  };
  const parameter = `<param-name>jspwiki.custom.config</param-name><param-value>${COPIED_PROPERTIES}</param-value>`;
  const kept = root?.children.map((child) => format(child, '  ')).join('') ?? '';
  return `${XML_DECLARATION}<web-app>\n  <context-param>${parameter}</context-param>\n${kept}</web-app>\n`;
}

/** Every group, since a group hides a user of its name, but of the members only those in `names`. */
export function formatGroups(groups: ReadonlyMap<string, readonly string[]>, names: readonly string[]): string {
  const lines = Array.from(groups, ([group, members]) => {
    const kept = members
      .filter((name) => names.includes(name))
      .map((name) => `<member principal="${escapeHtml(name)}"/>`);
    return `  <group name="${escapeHtml(group)}">${kept.join('')}</group>\n`;
  });
  return `${XML_DECLARATION}<groups>\n${lines.join('')}</groups>\n`;
}

/** The original also holds password hashes and mail addresses. */
export function formatUsers(users: readonly User[]): string {
  const lines = users.map(
    ({ login, wikiName, fullName }) =>
      `  <user loginName="${escapeHtml(login)}" wikiName="${escapeHtml(wikiName)}" fullName="${escapeHtml(fullName)}"/>\n`,
  );
  return `${XML_DECLARATION}<users>\n${lines.join('')}</users>\n`;
}
