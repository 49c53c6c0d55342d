import { encodeName } from '../markup/names.ts';
import type { Dialect } from './dialects.ts';
import type { ListedPage, PublishedPage, PublishedWiki, Saved } from './published.ts';
import { type Call, FAULTS, Fault, type Struct, struct, type Value } from './values.ts';

/** Whom a call is put to. */
export interface Answerer {
  readonly wiki: PublishedWiki;
  readonly title: string;
  readonly dialect: Dialect;
}

/** A call's parameters, decoded. Those that the method does not take have their defaults. */
interface Question extends Answerer {
  readonly name: string;
  readonly version: number;
  readonly since: number;
}

type Parameter = 'string' | 'int' | 'dateTime';

const LATEST = -1;

const METHODS = new Map<string, readonly [readonly Parameter[], (question: Question) => Value]>([
  ['wiki.getRPCVersionSupported', [[], () => 1]],
  ['wiki.getApplicationName', [[], ({ dialect, title }) => dialect.writeName(title)]],
  ['wiki.getAllPages', [[], allPages]],
  ['wiki.getRecentChanges', [['dateTime'], recentChanges]],
  ['wiki.getPage', [['string'], source]],
  ['wiki.getPageVersion', [['string', 'int'], source]],
  ['wiki.getPageHTML', [['string'], rendering]],
  ['wiki.getPageHTMLVersion', [['string', 'int'], rendering]],
  ['wiki.getPageInfo', [['string'], information]],
  ['wiki.getPageInfoVersion', [['string', 'int'], information]],
  ['wiki.listLinks', [['string'], links]],
]);

/** Answers as JSPWiki would, or throws a Fault. */
export function answer({ method, parameters }: Call, answerer: Answerer): Value {
  const [expected, run] = METHODS.get(method) ?? [];
  if (!expected || !run) {
    throw new Fault(FAULTS.noSuchMethod, `There is no such method. There are: ${[...METHODS.keys()].join(', ')}.`);
  }
  if (parameters.map(typeOf).join() !== expected.join()) {
    throw new Fault(FAULTS.wrongParameters, `The call must be ${method}(${expected.join(', ')}).`);
  }
  const [first, second] = parameters;
  return run({
    ...answerer,
    name: typeof first === 'string' ? answerer.dialect.readName(first).normalize('NFC') : '',
    version: typeof second === 'number' ? second : LATEST,
    since: first instanceof Date ? first.getTime() : 0,
  });
}

function typeOf(value: Value): Parameter | 'other' {
  if (typeof value === 'string') return 'string';
  return Number.isInteger(value) ? 'int' : value instanceof Date ? 'dateTime' : 'other';
}

/** In the whole seconds that the protocol has. JSPWiki's clients count on a date, so an unknown one is 1970's first. */
function timeOf({ lastModified }: Saved): number {
  return lastModified === null ? 0 : Math.floor(Date.parse(lastModified) / 1000) * 1000;
}

function newestFirst(wiki: PublishedWiki): ListedPage[] {
  const dated = wiki.pages().map((page) => ({ page, time: Date.parse(page.lastModified ?? '') || 0 }));
  return dated.sort((a, b) => b.time - a.time).map(({ page }) => page);
}

function allPages({ wiki, dialect }: Question): Value {
  return newestFirst(wiki).map(({ name }) => dialect.writeName(name));
}

function recentChanges({ wiki, dialect, since }: Question): Value {
  const changed = newestFirst(wiki).filter((page) => timeOf(page) > since);
  return changed.map((page) => describe(page.name, page, dialect));
}

function describe(name: string, saved: Saved, dialect: Dialect): Struct {
  return struct({
    name: dialect.writeName(name),
    lastModified: new Date(timeOf(saved)),
    version: saved.version,
    author: saved.author === null ? undefined : dialect.writeName(saved.author),
  });
}

function pageOf({ wiki, name }: Question): PublishedPage {
  const page = wiki.page(name);
  if (!page) throw new Fault(FAULTS.noSuchPage, `No such page '${name}' found.`);
  return page;
}

function versionOf<Version extends Saved>(versions: readonly Version[], { version }: Question): Version | undefined {
  return version === LATEST ? versions.at(-1) : versions.find((saved) => saved.version === version);
}

function source(question: Question): Value {
  return question.dialect.writeText(versionOf(pageOf(question).versions, question)?.text ?? '');
}

function rendering(question: Question): Value {
  const page = pageOf(question);
  const url = question.version === LATEST ? page.url : versionOf(page.versions, question)?.url;
  return question.dialect.writeText(url === undefined ? '' : question.wiki.body(url));
}

function information(question: Question): Value {
  const { wiki, name, version, dialect } = question;
  const file = wiki.listed(name) ? undefined : wiki.attachment(name);
  const subject = file ? { name, versions: file.versions } : pageOf(question);
  const saved = versionOf<Saved>(subject.versions, question);
  if (!saved) throw new Fault(FAULTS.noSuchPage, `No version ${version} of '${name}' found.`);
  return describe(subject.name, saved, dialect);
}

function links(question: Question): Value {
  const { wiki, dialect } = question;
  return pageOf(question).links.map(({ page, type }) => {
    if (type === 'external') return struct({ page, type, href: page });
    const url = (wiki.listed(page) ?? wiki.attachment(page))?.url;
    // Scripts tell a missing page by the editor's address.
    const href = url === undefined ? `/Edit.jsp?page=${encodeName(page)}` : `/${encodeURI(url)}`;
    return struct({ page: dialect.writeName(page), type, href });
  });
}
