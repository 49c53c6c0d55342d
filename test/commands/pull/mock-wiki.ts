import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import * as assert from 'uvu/assert';
import { pullWiki } from '../../../src/commands/pull/pull.ts';
import type { Project } from '../../support/site.ts';
import { MockSessions, type Session } from './mock-sessions.ts';
import type { Version } from './mock-templates.ts';
import { serveWeb } from './mock-web.ts';

type Seen = { method: string; name?: string; version?: number; request: IncomingMessage };

const REFUSAL = 'org.apache.xmlrpc.AuthenticationFailed: You have no access to this resource, o master';
/** JSPWiki's library writes a reference for each UTF-16 unit, whether or not XML allows it. */
const xml = (content) => String(content).replace(/[&<>]|[^\t\n -\xff]/g, (unit) => `&#${unit.charCodeAt(0)};`);
const value = (inner) => `<value>${inner}</value>`;
const array = (items) => `<array><data>${items.map(value).join('')}</data></array>`;
const struct = (members) =>
  `<struct>${Object.entries(members)
    .map(([name, inner]) => (inner === null ? '' : `<member><name>${name}</name>${value(inner)}</member>`))
    .join('')}</struct>`;
const stamp = (date) => new Date(date).toISOString().slice(0, 19).replaceAll('-', '');

export function sendHtml(response: ServerResponse, status: number, words = 'Error', headers = {}) {
  response.writeHead(status, { 'content-type': 'text/html', ...headers }).end(`<html><body><h1>${words}<hr></html>`);
  return true;
}

export function sendFault(response: ServerResponse, code: number, message: string) {
  const fault = value(struct({ faultString: xml(message), faultCode: `<int>${code}</int>` }));
  response.end(`<?xml version="1.0"?><methodResponse><fault>${fault}</fault></methodResponse>`);
  return true;
}

/** A JSPWiki under /wiki/ on the loopback address, modelled on its source. It shares no code with the client. */
export class MockWiki {
  readonly pages: Map<string, Version[]>;
  /** The `[page, href]` of each page's local links. */
  readonly links = new Map<string, [string, string][]>();
  /** By `Page/file`. */
  readonly attachments = new Map<string, Version[]>();
  /** Files that only a link leads to, by path. */
  readonly files = new Map<string, string>();
  /** The pages that nobody may view, and those that need a login. */
  readonly refused = new Set<string>();
  readonly membersOnly = new Set<string>();
  readonly seen: Seen[] = [];
  readonly sessions = new MockSessions();
  endpoints = ['RPC2', 'RPCU'];
  keepsHistory = true;
  hasSisterSites = true;
  /** Returns true if it has dealt with the request. */
  intercept: (seen: Seen, response: ServerResponse) => unknown = () => false;
  url = '';
  readonly #server = createServer((request, response) => this.#handle(request, response));

  constructor(pages: Record<string, Version[]> = {}) {
    this.pages = new Map(Object.entries(pages));
  }

  async serve(use: (wiki: MockWiki) => Promise<void>) {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${this.#server.address().port}/wiki/`;
    await use(this).finally(() => this.#server.close().closeAllConnections());
  }

  pull(project: Project, options = {}) {
    const defaults = { concurrency: 4, timeoutMs: 30_000, retries: 2, backOffMs: 1, full: false };
    this.seen.length = 0;
    return pullWiki(new URL(this.url), project.wiki, { ...defaults, onProgress() {}, onWait() {}, ...options });
  }

  /** A permission is about the part of a name before its first slash. */
  mayView(name: string, { user }: Session) {
    const [page] = name.split('/');
    return !this.refused.has(page) && (user !== undefined || !(this.sessions.isPrivate || this.membersOnly.has(page)));
  }

  /** The requests since the last pull began. */
  calls() {
    return this.seen.map(({ method, name, version }) => [method, name, version].filter(Boolean).join(' '));
  }

  async #handle(request, response) {
    const body = await text(request).catch(() => '');
    const endpoint = this.endpoints.find((name) => request.url.split('?')[0] === `/wiki/${name}/`);
    const tag = (name) => new RegExp(`<${name}>(.*?)</`, 's').exec(body)?.[1];
    const written = tag('string');
    const name = written && endpoint === 'RPC2' ? decodeURIComponent(written.replaceAll('+', ' ')) : written;
    const method = tag('methodName')?.replace('wiki.', '') ?? `${request.method} ${request.url}`;
    const seen = { method, name, version: tag('int') && Number(tag('int')), request };
    this.seen.push(seen);
    if (await this.intercept(seen, response)) return;
    const session = this.sessions.admit(request, body, response);
    if (!session) return;
    if (this.files.has(request.url)) {
      return response
        .writeHead(200, { 'last-modified': 'Sun, 01 Apr 2007 00:00:00 GMT' })
        .end(this.files.get(request.url));
    }
    if (!endpoint) return serveWeb(this, request.url, session, response) || sendHtml(response, 404);
    if (request.method === 'GET') return response.end('We do not support HTTP GET here.  Sorry.');
    const isShutOut = this.sessions.isPrivate && !session.user && method !== 'getRPCVersionSupported';
    if (name !== undefined && !this.#versionsOf(name)) return sendFault(response, 1, 'No such page');
    if (isShutOut || (name !== undefined && !this.mayView(name, session))) return sendFault(response, 0, REFUSAL);
    try {
      const result = value(this.#answer(seen, endpoint === 'RPC2', tag('dateTime.iso8601')));
      const message = `<methodResponse><params><param>${result}</param></params></methodResponse>`;
      response.end(`<?xml version="1.0" encoding="ISO-8859-1"?>${message}`, 'latin1');
    } catch {
      sendFault(response, 0, 'java.lang.NullPointerException');
    }
  }

  /** The API takes the name of an attachment wherever it takes that of a page. */
  #versionsOf(name: string) {
    return this.pages.get(name) ?? this.attachments.get(name);
  }

  #answer({ method, name, version }: Seen, isEncoded, since) {
    const named = (words) =>
      isEncoded ? encodeURIComponent(words).replace(/%20/g, '+').replace(/%2F/g, '/') : xml(words);
    const saved = (page, number) => this.#versionsOf(page).at(this.keepsHistory && number ? number - 1 : -1);
    const info = (page, number = this.#versionsOf(page).length) => {
      const [, author, date] = saved(page, number);
      return struct({
        name: named(page),
        lastModified: `<dateTime.iso8601>${stamp(date)}</dateTime.iso8601>`,
        version: `<int>${this.keepsHistory ? number : -1}</int>`,
        author: author && named(author),
      });
    };
    const names = [...this.pages.keys()];
    if (method === 'getRPCVersionSupported') return '<int>1</int>';
    if (method === 'getAllPages') return array(names.map(named));
    if (method === 'getRecentChanges') {
      return array(names.filter((page) => stamp(saved(page)[2]) > since).map((page) => info(page)));
    }
    if (method === 'listLinks') {
      const links = this.links.get(name) ?? [];
      return array(links.map(([page, href]) => struct({ page: named(page), type: 'local', href: xml(href) })));
    }
    if (method.startsWith('getPageInfo')) return info(name, version);
    const source = saved(name, version)?.[0] ?? '';
    return isEncoded ? `<base64>${Buffer.from(source).toString('base64')}\n</base64>` : xml(source);
  }
}

export const sampleWiki = () =>
  new MockWiki({
    Main: [
      ['one\r\n', 'Ann', '2007-01-01'],
      null,
      ['three\r\n', null, '2007-01-03'],
      ['four\r\n', 'Bob', '2007-01-04'],
    ],
    'Käse 日本': [['Größe\r\n', ' Zoë a=b:\\', '2007-02-01']],
  });

export const ACCOUNT = { user: 'ann', password: 'made-up pä&ss+word' };

/** Gives the wiki an account, and any other settings of its sessions. */
export function withAccount(wiki: MockWiki, settings = {}) {
  Object.assign(wiki.sessions, settings).accounts.set(ACCOUNT.user, ACCOUNT.password);
  return wiki;
}

/** The only version of a page or an attachment. */
export const savedOnce = (text: string): Version[] => [[text, 'Ann', '2007-01-01']];
export const wikiOf = (texts: Record<string, string>) =>
  new MockWiki(Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, savedOnce(text)])));

export const manyPages = (count) =>
  new MockWiki(Object.fromEntries(Array.from({ length: count }, (_, n) => [`P${n}`, [[`${n}`, 'Ann', '2007-01-01']]])));

export const failureOf = (pulling) => pulling.then(assert.unreachable, ({ problem }) => problem);

/** Builds what was pulled, and tells a page's versions. */
export async function versionsOf(project: Project, page: string) {
  const { versions } = (await project.build()).page(page);
  return versions.map((row) => `${row.version} ${row.author} ${row.lastModified?.slice(0, 10)} ${row.text.trim()}`);
}

export const SAMPLE_MAIN = ['1 Ann 2007-01-01 one', '3 null 2007-01-03 three', '4 Bob 2007-01-04 four'];
export const pagesOf = async (project: Project, options = {}) =>
  (await project.build(options)).json('api/index.json').pages.map(({ name }) => name);
export const codesOf = ({ problems }) => problems.map(({ code }) => code).sort();
