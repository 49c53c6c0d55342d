import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CookieJar } from 'tough-cookie';
import { VERSION } from '../support/package.ts';
import { codeOf, messageOf } from '../support/problems.ts';
import { withoutSecrets } from './addresses.ts';
import { failedFor, failureOf, RequestFailed } from './failure.ts';

export interface Credentials {
  readonly user: string;
  readonly password: string;
}

export interface ConnectionOptions {
  readonly credentials?: Credentials | undefined;
  /** How long the server may stay silent. */
  readonly timeoutMs: number;
  readonly retries: number;
  /** The wait before the first retry. Each later one is twice as long. */
  readonly backOffMs: number;
  /** The least time from the start of one request to that of the next, for requests that are made one at a time. */
  readonly intervalMs?: number;
  readonly signal?: AbortSignal | undefined;
}

export interface Request {
  readonly url: URL;
  readonly cookies: CookieJar;
  readonly largestBytes: number;
  /** Makes it a POST. */
  readonly content?: { readonly type: string; readonly text: string };
  /** Leaves out the header for Basic authentication. */
  readonly isAnonymous?: boolean;
  /** Breaks off after the headers, unless the answer is a web page. A container may guard GET and not HEAD. */
  readonly skipsFile?: boolean;
}

export interface Reply {
  /** The address that answered. */
  readonly url: URL;
  readonly status: number;
  readonly headers: Headers;
  readonly body: Buffer;
}

const LONGEST_WAIT_MS = 60_000;
const MOST_REDIRECTS = 5;
const ERROR_PAGE_BYTES = 1 << 20;

/** HTTP to one origin. No request, and so no credential or cookie, ever goes to another. */
export class Connection {
  readonly credentials: Credentials | undefined;
  readonly #origin: string;
  readonly #options: ConnectionOptions;
  readonly #basic: string | undefined;
  #nextRequestAt = 0;

  constructor(origin: string, options: ConnectionOptions) {
    const { credentials, signal } = options;
    // Every request under way listens to it.
    if (signal) setMaxListeners(0, signal);
    this.credentials = credentials;
    this.#origin = origin;
    this.#options = options;
    this.#basic = credentials && Buffer.from(`${credentials.user}:${credentials.password}`).toString('base64');
  }

  withoutCredentials(): Connection {
    return new Connection(this.#origin, { ...this.#options, credentials: undefined });
  }

  /** Repeats an action for as long as the server is unavailable and retries are left. */
  async withRetries<Result>(action: () => Promise<Result>): Promise<Result> {
    const { retries, backOffMs, signal } = this.#options;
    for (let attempt = 0; ; attempt++) {
      try {
        return await action();
      } catch (thrown) {
        if (!failedFor(thrown, 'unavailable') || attempt >= retries) throw thrown;
        const wait = Math.min(Math.max(backOffMs * 2 ** attempt, thrown.retryAfterMs), LONGEST_WAIT_MS);
        await sleep(wait, undefined, { signal });
      }
    }
  }

  /** Sends a request and follows its redirects to an answer with status 200. `follow` may alter a target, or throw. */
  async request(request: Request, follow: (target: URL) => URL = (target) => target): Promise<Reply> {
    let { url } = request;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const reply = await this.send({ ...request, url });
      if (reply.status === 200) return reply;
      const target = redirectTarget(reply);
      if (!target) throw failureOf(reply);
      url = follow(target);
    }
    throw new RequestFailed('unusable', 'it redirects in a circle');
  }

  /** Makes the server's own words safe to print, should they repeat the credentials. */
  redact(text: string): string {
    const secrets = [this.#basic, this.credentials?.password];
    return secrets.reduce<string>((rest, secret) => (secret ? rest.replaceAll(secret, '***') : rest), text);
  }

  /** Sends one request, and gives the answer whatever its status. */
  async send(request: Request): Promise<Reply> {
    const { url, cookies, content, largestBytes } = request;
    if (url.origin !== this.#origin) {
      throw new RequestFailed('elsewhere', this.redact(`it leads to ${withoutSecrets(url)}, on another host`));
    }
    const { timeoutMs, signal } = this.#options;
    await this.#awaitTurn();
    signal?.throwIfAborted();
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const silence = setTimeout(abort, timeoutMs);
    signal?.addEventListener('abort', abort);
    try {
      const response = await fetch(url.origin + url.pathname + url.search, {
        ...(content && { method: 'POST', body: content.text }),
        headers: this.#headersOf(request),
        redirect: 'manual',
        signal: controller.signal,
      });
      const { status, headers } = response;
      for (const cookie of headers.getSetCookie()) cookies.setCookieSync(cookie, url.href, { ignoreError: true });
      if (request.skipsFile && !isWebPage(headers)) {
        await response.body?.cancel();
        return { url, status, headers, body: Buffer.alloc(0) };
      }
      return { url, status, headers, body: await readBody(response, largestBytes, () => silence.refresh()) };
    } catch (thrown) {
      signal?.throwIfAborted();
      if (thrown instanceof RequestFailed) throw thrown;
      if (controller.signal.aborted) throw new RequestFailed('unavailable', `no answer in ${timeoutMs / 1000} s`);
      const cause = thrown instanceof Error && thrown.cause ? thrown.cause : thrown;
      throw new RequestFailed('unavailable', `the connection failed (${codeOf(cause) ?? messageOf(cause)})`);
    } finally {
      clearTimeout(silence);
      signal?.removeEventListener('abort', abort);
    }
  }

  async #awaitTurn(): Promise<void> {
    const { intervalMs, signal } = this.#options;
    if (!intervalMs) return;
    await sleep(Math.max(this.#nextRequestAt - performance.now(), 0), undefined, { signal });
    this.#nextRequestAt = performance.now() + intervalMs;
  }

  #headersOf({ url, cookies, content, isAnonymous }: Request): Record<string, string> {
    const cookie = cookies.getCookieStringSync(url.href);
    return {
      'user-agent': `wikigen/${VERSION}`,
      ...(content && { 'content-type': content.type }),
      ...(cookie && { cookie }),
      ...(this.#basic && !isAnonymous && { authorization: `Basic ${this.#basic}` }),
    };
  }
}

/** JSPWiki names the file whenever it sends an attachment, which may itself be HTML. */
export function isWebPage(headers: Headers): boolean {
  return /^text\/html\b/i.test(headers.get('content-type') ?? '') && !headers.has('content-disposition');
}

export function redirectTarget({ url, status, headers }: Reply): URL | undefined {
  const location = status >= 300 && status < 400 ? headers.get('location') : null;
  return location !== null && URL.canParse(location, url.href) ? new URL(location, url) : undefined;
}

async function readBody({ status, body }: Response, largestBytes: number, onChunk: () => void): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    onChunk();
    chunks.push(chunk);
    size += chunk.length;
    if (status !== 200 && size > ERROR_PAGE_BYTES) break;
    if (size > largestBytes) throw new RequestFailed('unusable', `it is larger than ${largestBytes >> 20} MiB`);
  }
  return Buffer.concat(chunks);
}
