import type { EmitContext } from '../../emit/emitter.ts';
import { SITE_EMITTERS } from '../../emit/emitters.ts';
import { decodeIfValid } from '../../support/percent-escapes.ts';
import { slugsInTheWayOf } from '../../wiki/addresses/file-names.ts';
import { hasHistoryFiles } from '../../wiki/history-urls.ts';
import { folded, urls } from '../../wiki/urls.ts';

/** The hosts whose rules can match any path, and those that can also read a query. */
const HOSTS_WITH_RULES = ['nginx', 'apache', 'netlify', 'cloudflare'];
const HOSTS_WITH_QUERIES = ['nginx', 'apache', 'netlify'];

/** Tells which addresses a site would answer with a file or a real redirect, without building it. */
export class SiteAnswers {
  readonly #context: EmitContext;
  readonly #files: ReadonlySet<string>;
  readonly #slugs: ReadonlySet<string>;
  /** The former addresses that have no file, if the host redirects them, without a final slash. */
  readonly #rules: ReadonlySet<string>;

  constructor(context: EmitContext, staticFiles: readonly string[]) {
    const { wiki } = context;
    const refs = [...wiki.changes(), ...wiki.allAliases()];
    const ofSite = [...SITE_EMITTERS.values()].flatMap((emit) => emit(wiki, context));
    const files = [...refs, ...ofSite, ...wiki.allAttachments()].map(({ url }) => url);
    this.#context = context;
    this.#files = new Set([urls.front, urls.changes(), ...files, ...staticFiles, ...wiki.claimedFiles()]);
    this.#slugs = new Set(hasHistoryFiles(context.settings) ? wiki.changes().map(({ slug }) => folded(slug)) : []);
    const withoutFile = this.#isHostAmong(HOSTS_WITH_RULES) ? wiki.redirects().filter(({ file }) => !file) : [];
    this.#rules = new Set(withoutFile.map(({ link }) => link.replace(/\/$/, '')));
  }

  /** `encodedPath` starts from the site's root. */
  answers(encodedPath: string, query: URLSearchParams): boolean {
    const path = decodeIfValid(encodedPath);
    const files = /^$|\/$/.test(path) ? [`${path}index.html`] : [path, `${path}.html`, `${path}/index.html`];
    if (files.some((file) => this.#files.has(file) || this.#isHistory(file))) return true;
    return this.#rules.has(path.replace(/\/$/, '')) || this.#isRedirectedName(path, query);
  }

  #isHistory(file: string): boolean {
    const isTable = /^history\/.+\/index\.html$/.test(file);
    return isTable && slugsInTheWayOf(file).some((slug) => this.#slugs.has(slug));
  }

  /** Whether it is the address of a page on a JSPWiki server, which the host has a rule for. */
  #isRedirectedName(path: string, query: URLSearchParams): boolean {
    const { wiki, settings } = this.#context;
    if (settings.site.formerAddresses !== 'jspwiki') return false;
    const [name, hosts] =
      path === 'Wiki.jsp' ? [query.get('page'), HOSTS_WITH_QUERIES] : [/^wiki\/(.+)/.exec(path)?.[1], HOSTS_WITH_RULES];
    return this.#isHostAmong(hosts) && wiki.named(name ?? '') !== undefined;
  }

  #isHostAmong(hosts: readonly string[]): boolean {
    return hosts.includes(this.#context.settings.site.target ?? '');
  }
}
