import type { UrlConstraint } from '../../config/privacy-settings.ts';
import { select, textsAt, type XmlElement } from '../../config/xml.ts';
import { append } from '../../support/collections.ts';

/** The roles of which a visitor needs one. `**` is anybody signed in. Null if anybody may read. */
type Needed = readonly string[] | null;

export interface LoginFilter {
  readonly name: string;
  readonly patterns: readonly string[];
}

/** The class names of the filters that make visitors sign in, or that admit only some networks. */
const LOGIN_FILTER =
  /Auth(?!or(?!iz))|(?<!HttpHeader)Security|Login|S(?:SO|so)|Shiro|S(?:AML|aml)|O(?:IDC|idc)|Keycloak|Spnego|Ntlm|Negotiate|CASFilter|DelegatingFilterProxy|Remote(?:Addr|Host|CIDR)/;

/** What the servlet container enforces by URL, whatever the wiki's policy and pages say. */
export class WebXml {
  readonly file: string;
  /** Every role that the file names. */
  readonly roles: readonly string[];
  /** Whether JSPWiki leaves logging in to the container, and so knows its roles. */
  readonly logsIn: boolean;
  readonly #root: XmlElement;
  readonly #neededByPattern = new Map<string, Needed>();

  constructor({ file, root }: { file: string; root: XmlElement }) {
    const named = [
      ...textsAt(root, 'security-role', 'role-name'),
      ...textsAt(root, 'security-constraint', 'auth-constraint', 'role-name'),
    ];
    const patterns = textsAt(root, 'security-constraint', 'web-resource-collection', 'url-pattern');
    this.file = file;
    this.roles = [...new Set(named)].filter((role) => !role.startsWith('*'));
    this.logsIn = patterns.includes('/Delete.jsp') && patterns.includes('/Login.jsp');
    this.#root = root;
    if (select(root, 'deny-uncovered-http-methods').length > 0)
      for (const pattern of patterns) this.#neededByPattern.set(pattern, []);
    for (const [pattern, demands] of demandsOnReading(root)) this.#neededByPattern.set(pattern, this.#combine(demands));
  }

  /** Each pattern that bears on reading, and whether it lets a visitor in. */
  constraintsFor(signedIn: boolean, roles: readonly string[]): UrlConstraint[] {
    return Array.from(this.#neededByPattern, ([pattern, needed]) => ({
      // A query is no part of a path, but whoever wrote one meant to close that page.
      pattern: pattern.replace(/^\/Wiki\.jsp\?page=/, '/wiki/').replace(/^\/attach\?page=/, '/attach/'),
      isOpen: needed?.some((role) => signedIn && (role === '**' || roles.includes(role))) ?? true,
    }));
  }

  /** The roles that a pattern admits by name. */
  rolesFor(pattern: string): string[] {
    return [...new Set(this.#neededByPattern.get(pattern))].filter((role) => role !== '**');
  }

  /** The paths under which the file has JSPWiki serve pages. */
  pagePaths(): string[] {
    return this.#pathsOfServlet('WikiServlet');
  }

  /** Filters that are not JSPWiki's, and whose names say that they keep visitors out. */
  loginFilters(): LoginFilter[] {
    return select(this.#root, 'filter').flatMap((filter) => {
      const [[name = ''], [className = '']] = [textsAt(filter, 'filter-name'), textsAt(filter, 'filter-class')];
      if (/^(?:com\.ecyrd\.jspwiki|org\.apache\.wiki)\./.test(className)) return [];
      if (!LOGIN_FILTER.test(className.replace(/^.*\./, ''))) return [];
      const patterns = this.#mappings('filter', name).flatMap((mapping) => [
        ...textsAt(mapping, 'url-pattern'),
        ...textsAt(mapping, 'servlet-name').flatMap((servlet) =>
          servlet === '*' ? '/*' : this.#pathsOfServlet(servlet),
        ),
      ]);
      return { name, patterns };
    });
  }

  #pathsOfServlet(name: string): string[] {
    return this.#mappings('servlet', name).flatMap((mapping) => textsAt(mapping, 'url-pattern'));
  }

  #mappings(kind: 'filter' | 'servlet', name: string): XmlElement[] {
    return select(this.#root, `${kind}-mapping`).filter((mapping) => textsAt(mapping, `${kind}-name`)[0] === name);
  }

  /** The servlet rules: a constraint that admits nobody wins, then one that admits everybody, and else they add up. */
  #combine(demands: readonly Needed[]): Needed {
    if (demands.some((roles) => roles?.length === 0)) return [];
    if (demands.includes(null)) return null;
    const anyDeclared = this.roles.length > 0 ? this.roles : ['**'];
    return demands.flatMap((roles) => roles ?? []).flatMap((role) => (role === '*' ? anyDeclared : role));
  }
}

function demandsOnReading(root: XmlElement): Map<string, Needed[]> {
  const demands = new Map<string, Needed[]>();
  for (const constraint of select(root, 'security-constraint')) {
    const needsLogin = select(constraint, 'auth-constraint').length > 0;
    const roles = needsLogin ? textsAt(constraint, 'auth-constraint', 'role-name') : null;
    for (const collection of select(constraint, 'web-resource-collection')) {
      const methods = textsAt(collection, 'http-method').map((method) => method.toUpperCase());
      const coversGet =
        methods.length > 0 ? methods.includes('GET') : !textsAt(collection, 'http-method-omission').includes('GET');
      if (coversGet) for (const pattern of textsAt(collection, 'url-pattern')) append(demands, pattern, roles);
    }
  }
  return demands;
}
