import { readXml, select, textsAt } from './xml.ts';

interface Constraint {
  readonly patterns: readonly string[];
  /** Null if it asks for no login. */
  readonly roles: readonly string[] | null;
}

/** What the servlet container enforces by URL, whatever the wiki's policy and pages say. */
export class WebXml {
  readonly file: string;
  /** Every role that the file names. */
  readonly roles: readonly string[];
  /** Whether JSPWiki leaves logging in to the container, and so knows its roles. */
  readonly logsIn: boolean;
  readonly #onReading: Constraint[] = [];

  constructor(file: string) {
    const root = readXml(file, 'web-app');
    const named = [
      ...textsAt(root, 'security-role', 'role-name'),
      ...textsAt(root, 'security-constraint', 'auth-constraint', 'role-name'),
    ];
    const patterns = textsAt(root, 'security-constraint', 'web-resource-collection', 'url-pattern');
    this.file = file;
    this.roles = [...new Set(named)].filter((role) => !role.startsWith('*'));
    this.logsIn = patterns.includes('/Delete.jsp') && patterns.includes('/Login.jsp');
    for (const constraint of select(root, 'security-constraint')) {
      const roles =
        select(constraint, 'auth-constraint').length > 0 ? textsAt(constraint, 'auth-constraint', 'role-name') : null;
      for (const collection of select(constraint, 'web-resource-collection')) {
        const methods = textsAt(collection, 'http-method').map((method) => method.toUpperCase());
        const coversGet =
          methods.length > 0 ? methods.includes('GET') : !textsAt(collection, 'http-method-omission').includes('GET');
        if (coversGet) this.#onReading.push({ patterns: textsAt(collection, 'url-pattern'), roles });
      }
    }
  }

  /** The roles of which a visitor needs one to read `path`. `**` is anybody signed in. Null if anybody may. */
  rolesFor(path: string): string[] | null {
    const best = this.#onReading
      .flatMap(({ patterns }) => patterns)
      .filter((pattern) => closeness(pattern, path) > 0)
      .sort((a, b) => closeness(b, path) - closeness(a, path))[0];
    const applying = this.#onReading.filter(({ patterns }) => best !== undefined && patterns.includes(best));
    if (applying.some(({ roles }) => roles?.length === 0)) return [];
    if (applying.length === 0 || applying.some(({ roles }) => roles === null)) return null;
    const anyDeclared = this.roles.length > 0 ? this.roles : ['**'];
    return applying.flatMap(({ roles }) => roles ?? []).flatMap((role) => (role === '*' ? anyDeclared : role));
  }
}

/** The servlet rules: an exact path beats the longest prefix, which beats an extension, which beats the default. */
function closeness(pattern: string, path: string): number {
  if (pattern === path) return Number.MAX_SAFE_INTEGER;
  if (pattern.endsWith('/*')) return `${path}/`.startsWith(pattern.slice(0, -1)) ? 2 + pattern.length : 0;
  if (pattern.startsWith('*.')) return path.endsWith(pattern.slice(1)) ? 2 : 0;
  return pattern === '/' || pattern === '*' ? 1 : 0;
}
