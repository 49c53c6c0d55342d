import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { type AddressInfo, isIP } from 'node:net';
import { basename } from 'node:path';
import type { RpcServer } from '../../rpc/server.ts';
import { packagePath } from '../../support/package.ts';
import { codeOf, messageOf, WikigenError } from '../../support/problems.ts';
import { LiveReload } from './live-reload.ts';
import { Moves } from './moves.ts';
import { EVENTS_PATH, SCRIPT_PATH, STATE_PATH, WORKER_PATH } from './preview-state.ts';
import { type FileHooks, sendText, serveFile } from './static-files.ts';

export interface ServedSite {
  readonly out: string;
  readonly title: string;
  /** Set while only the pages are up to date. A request for anything else waits for it. */
  readonly finished?: Promise<unknown>;
}

const DEFAULT_PORT = 8080;
const PORTS_TRIED = 50;
/** Matches what the first build writes after the pages, and may hold as an earlier build left it until then. */
const WRITTEN_AFTER_PAGES = /^\/(?:(?:api|authors|folders|history|search|special|tags)\/|[\w-]+\.xml$|RPC)/;
const RPC_PATH = /^\/RPC[2U]\/?$/;

/** Serves the output folder, and nothing else. */
export class PreviewServer {
  readonly liveReload = new LiveReload();
  readonly moves = new Moves();
  /** Unset until the first build has pages to show. */
  site: ServedSite | undefined;
  readonly #host: string;
  readonly #onMissing: FileHooks['onMissing'];
  #rpc: Promise<RpcServer> | undefined;
  readonly #server: Server = createServer((request, response) => {
    this.#respond(request, response).catch((thrown) =>
      response.headersSent ? response.destroy() : sendText(response, 500, messageOf(thrown)),
    );
  });

  constructor(host: string, onMissing: FileHooks['onMissing']) {
    this.#onMissing = onMissing;
    this.#host = host;
  }

  get url(): string {
    const { address, port } = this.#server.address() as AddressInfo;
    const host = address === '0.0.0.0' || address === '::' ? 'localhost' : address;
    return `http://${host.includes(':') ? `[${host}]` : host}:${port}/`;
  }

  /** Without a port, it takes the first free one from 8080 up. */
  async listen(port: number | undefined): Promise<void> {
    for (let trying = port ?? DEFAULT_PORT; ; trying++) {
      try {
        await once(this.#server.listen(trying, this.#host), 'listening');
        return;
      } catch (thrown) {
        const isBusy = codeOf(thrown) === 'EADDRINUSE';
        if (isBusy && port === undefined && trying < DEFAULT_PORT + PORTS_TRIED) continue;
        const message = isBusy
          ? `Port ${trying} is in use. Choose another with --port, or leave that out to get a free one.`
          : `Cannot listen on ${this.#host}, port ${trying} (${codeOf(thrown)}). Check --host and --port.`;
        throw new WikigenError('cannot-listen', null, message);
      }
    }
  }

  close(): void {
    this.#server.close();
    this.#server.closeAllConnections();
  }

  async #respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [pathname = '/', query] = (request.url ?? '/').split(/\?(.*)/s);
    const parameters = new URLSearchParams(query);
    if (!this.#isAllowedHost(request.headers.host))
      return sendText(response, 403, 'This preview answers only to its own address.');
    if (!this.site) return sendText(response, 503, 'The first build is still running.');
    if (WRITTEN_AFTER_PAGES.test(pathname)) await this.site.finished;
    if (RPC_PATH.test(pathname)) {
      this.#rpc ??= import('../../rpc/server.ts').then(({ RpcServer }) => new RpcServer());
      return (await this.#rpc).handle(request, response, this.site);
    }
    if (request.method !== 'GET' && request.method !== 'HEAD') return sendText(response, 405, 'The site is read-only.');
    switch (pathname) {
      case EVENTS_PATH:
        return this.liveReload.listen(response, parameters.has('all'));
      case STATE_PATH:
        return sendText(
          response,
          200,
          JSON.stringify(this.liveReload.stateFor(parameters.get('url') ?? '')),
          'application/json',
        );
      case SCRIPT_PATH:
      case WORKER_PATH:
        return sendText(
          response,
          200,
          await readFile(packagePath('lib', basename(pathname)), 'utf8'),
          'text/javascript',
        );
      default:
        return serveFile(this.site.out, pathname, response, {
          transformPage: (page, url) => this.liveReload.withScript(page, url),
          onMissing: this.#onMissing,
          movedTo: (url) => this.moves.follow(url),
          finished: this.site.finished,
        });
    }
  }

  /** Stops DNS rebinding, by which a web page points its own host name at the loopback address to read the preview. */
  #isAllowedHost(header: string | undefined): boolean {
    const name =
      header
        ?.replace(/:\d+$/, '')
        .replace(/^\[|\]$/g, '')
        .toLowerCase() ?? 'localhost';
    const isLoopback = /^(?:127\.|::1$|localhost$)/.test(this.#host);
    return !isLoopback || isIP(name) !== 0 || name === 'localhost' || name.endsWith('.localhost');
  }
}
