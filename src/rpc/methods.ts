import { encodeName } from '../markup/names.ts';
import type { Dialect } from './dialects.ts';
import type { ListedPage, PublishedVersion, PublishedWiki, ServedPage } from './published.ts';
import { type Call, FAULTS, Fault, type Struct, struct, type Value } from './values.ts';

/** The site that answers a call, and the endpoint's way of writing names and texts. */
export interface Endpoint {
  readonly wiki: PublishedWiki;
  readonly title: string;
  readonly dialect: Dialect;
}

/** A call's parameters, decoded. Those that the method does not take have their defaults. */
interface MethodCall extends Endpoint {
  readonly name: string;
  readonly version: number;
  readonly since: number;
}

type Parameter = 'string' | 'int' | 'dateTime';

interface Method {
  readonly takes: readonly Parameter[];
  run(call: MethodCall): Value;
}

const LATEST = -1;

const METHODS = new Map<string, Method>([
  ['wiki.getRPCVersionSupported', { takes: [], run: () => 1 }],
  ['wiki.getApplicationName', { takes: [], run: ({ dialect, title }) => dialect.writeName(title) }],
  ['wiki.getAllPages', { takes: [], run: allPages }],
  ['wiki.getRecentChanges', { takes: ['dateTime'], run: recentChanges }],
  ['wiki.getPage', { takes: ['string'], run: source }],
  ['wiki.getPageVersion', { takes: ['string', 'int'], run: source }],
  ['wiki.getPageHTML', { takes: ['string'], run: rendering }],
  ['wiki.getPageHTMLVersion', { takes: ['string', 'int'], run: rendering }],
  ['wiki.getPageInfo', { takes: ['string'], run: information }],
  ['wiki.getPageInfoVersion', { takes: ['string', 'int'], run: information }],
  ['wiki.listLinks', { takes: ['string'], run: links }],
]);

/** Answers as JSPWiki would, or throws a Fault. */
export function answer({ method, parameters }: Call, endpoint: Endpoint): Value {
  const { takes: expected, run } = METHODS.get(method) ?? {};
  if (!expected || !run) {
    throw new Fault(FAULTS.noSuchMethod, `There is no such method. There are: ${[...METHODS.keys()].join(', ')}.`);
  }
  if (parameters.map(typeOf).join() !== expected.join()) {
    throw new Fault(FAULTS.wrongParameters, `The call must be ${method}(${expected.join(', ')}).`);
  }
  const [first, second] = parameters;
  return run({
    ...endpoint,
    name: typeof first === 'string' ? endpoint.dialect.readName(first).normalize('NFC') : '',
    version: typeof second === 'number' ? second : LATEST,
    since: first instanceof Date ? first.getTime() : 0,
  });
}

function typeOf(value: Value): Parameter | 'other' {
  if (typeof value === 'string') return 'string';
  return Number.isInteger(value) ? 'int' : value instanceof Date ? 'dateTime' : 'other';
}

/** The protocol has whole seconds only. JSPWiki's clients expect a date, so an unknown one is 1 January 1970. */
function timeOf({ lastModified }: PublishedVersion): number {
  return lastModified === null ? 0 : Math.floor(Date.parse(lastModified) / 1000) * 1000;
}

function newestFirst(wiki: PublishedWiki): ListedPage[] {
  const dated = wiki.pages().map((page) => ({ page, time: Date.parse(page.lastModified ?? '') || 0 }));
  return dated.sort((a, b) => b.time - a.time).map(({ page }) => page);
}

function allPages({ wiki, dialect }: MethodCall): Value {
  return newestFirst(wiki).map(({ name }) => dialect.writeName(name));
}

function recentChanges({ wiki, dialect, since }: MethodCall): Value {
  const changed = newestFirst(wiki).filter((page) => timeOf(page) > since);
  return changed.map((page) => describe(page.name, page, dialect));
}

function describe(name: string, version: PublishedVersion, dialect: Dialect): Struct {
  return struct({
    name: dialect.writeName(name),
    lastModified: new Date(timeOf(version)),
    version: version.version,
    author: version.author === null ? undefined : dialect.writeName(version.author),
  });
}

function pageOf({ wiki, name }: MethodCall): ServedPage {
  const page = wiki.page(name);
  if (!page) throw new Fault(FAULTS.noSuchPage, `No such page '${name}' found.`);
  return page;
}

function versionOf<Version extends PublishedVersion>(
  versions: readonly Version[],
  { version }: MethodCall,
): Version | undefined {
  return version === LATEST ? versions.at(-1) : versions.find((one) => one.version === version);
}

function source(call: MethodCall): Value {
  return call.dialect.writeText(versionOf(pageOf(call).versions, call)?.text ?? '');
}

function rendering(call: MethodCall): Value {
  const page = pageOf(call);
  const version = versionOf(page.versions, call);
  if (!version) return call.dialect.writeText('');
  // In the compact history format, a version's address is a query to a script, and only the latest has HTML.
  const hasOwnFile = !version.url.includes('?');
  if (!hasOwnFile && version !== page.versions.at(-1)) {
    throw new Fault(
      FAULTS.internal,
      'Old versions have no HTML in the compact history format. Use --history-format full.',
    );
  }
  return call.dialect.writeText(call.wiki.body(hasOwnFile && call.version !== LATEST ? version.url : page.url));
}

function information(call: MethodCall): Value {
  const { wiki, name, version, dialect } = call;
  const file = wiki.listed(name) ? undefined : wiki.attachment(name);
  const subject = file ? { name, versions: file.versions } : pageOf(call);
  const found = versionOf<PublishedVersion>(subject.versions, call);
  if (!found) throw new Fault(FAULTS.noSuchPage, `No version ${version} of '${name}' found.`);
  return describe(subject.name, found, dialect);
}

function links(call: MethodCall): Value {
  const { wiki, dialect } = call;
  return pageOf(call).links.map(({ page, type }) => {
    if (type === 'external') return struct({ page, type, href: page });
    const url = (wiki.listed(page) ?? wiki.attachment(page))?.url;
    // Scripts tell a missing page by the editor's address.
    const href = url === undefined ? `/Edit.jsp?page=${encodeName(page)}` : `/${encodeURI(url)}`;
    return struct({ page: dialect.writeName(page), type, href });
  });
}
