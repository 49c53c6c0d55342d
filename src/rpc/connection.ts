import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { VERSION } from '../support/package.ts';
import { codeOf, messageOf } from '../support/problems.ts';

export interface ConnectionOptions {
  readonly credentials?: { readonly user: string; readonly password: string } | undefined;
  /** How long the server may stay silent. */
  readonly timeoutMs: number;
  readonly retries: number;
  /** The wait before the first retry. Each later one is twice as long. */
  readonly backOffMs: number;
  readonly signal?: AbortSignal | undefined;
}

export interface Reply {
  readonly body: Buffer;
  readonly headers: Headers;
}

/**
 * Why a request came to nothing: the server `refused` this visitor, has nothing there (`absent`), sent it `elsewhere`,
 * gave an `unusable` answer, or is `unavailable`, which alone is worth another try.
 */
export type Reason = 'refused' | 'absent' | 'elsewhere' | 'unusable' | 'unavailable';

export class RequestFailed extends Error {
  readonly reason: Reason;
  readonly retryAfterMs: number;

  constructor(reason: Reason, message: string, retryAfterMs = 0) {
    super(message);
    this.reason = reason;
    this.retryAfterMs = retryAfterMs;
  }
}

/** What JSPWiki says when it refuses, be it in a fault or on the servlet container's error page. */
export const REFUSAL = 'You have no access to this resource';
const LONGEST_WAIT_MS = 60_000;
const MOST_REDIRECTS = 5;
const ERROR_PAGE_BYTES = 1 << 20;

/** HTTP to one origin. No request, and so no credential, ever goes to another. */
export class Connection {
  readonly origin: string;
  readonly #options: ConnectionOptions;
  readonly #token: string | undefined;

  constructor(origin: string, options: ConnectionOptions) {
    const { credentials, signal } = options;
    // Every request under way listens to it.
    if (signal) setMaxListeners(0, signal);
    this.origin = origin;
    this.#options = options;
    this.#token = credentials && Buffer.from(`${credentials.user}:${credentials.password}`).toString('base64');
  }

  /** Repeats an action for as long as the server is unavailable and retries are left. */
  async persist<Result>(action: () => Promise<Result>): Promise<Result> {
    const { retries, backOffMs, signal } = this.#options;
    for (let attempt = 0; ; attempt++) {
      try {
        return await action();
      } catch (thrown) {
        if (!(thrown instanceof RequestFailed) || thrown.reason !== 'unavailable' || attempt >= retries) throw thrown;
        const wait = Math.min(Math.max(backOffMs * 2 ** attempt, thrown.retryAfterMs), LONGEST_WAIT_MS);
        await sleep(wait, undefined, { signal });
      }
    }
  }

  /** One attempt: a POST if there is `xml` to send, else a GET. */
  async request(url: URL, largestBytes: number, xml?: string): Promise<Reply> {
    let address = url;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (address.origin !== this.origin) {
        const message = `it leads to ${address.protocol}//${address.host}${address.pathname}, on another host`;
        throw new RequestFailed('elsewhere', this.redact(message));
      }
      const { status, headers, body } = await this.#exchange(address, largestBytes, xml);
      if (status === 200) return { body, headers };
      const location = status >= 300 && status < 400 ? headers.get('location') : null;
      if (location === null || !URL.canParse(location, address.href)) throw failureFor(status, headers, body);
      address = new URL(location, address);
      if (/\/Login(?:Form)?\.jsp/.test(address.pathname)) throw new RequestFailed('refused', 'it asks for a login');
    }
    throw new RequestFailed('unusable', 'it redirects in a circle');
  }

  /** Makes the server's own words safe to print, should they repeat the credentials. */
  redact(text: string): string {
    const secrets = [this.#token, this.#options.credentials?.password];
    return secrets.reduce<string>((rest, secret) => (secret ? rest.replaceAll(secret, '***') : rest), text);
  }

  async #exchange(url: URL, largestBytes: number, xml: string | undefined): Promise<Reply & { status: number }> {
    const { timeoutMs, signal } = this.#options;
    signal?.throwIfAborted();
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const silence = setTimeout(abort, timeoutMs);
    signal?.addEventListener('abort', abort);
    try {
      const response = await fetch(url.origin + url.pathname + url.search, {
        ...(xml === undefined ? {} : { method: 'POST', body: xml }),
        headers: {
          'user-agent': `wikigen/${VERSION}`,
          ...(xml === undefined ? {} : { 'content-type': 'text/xml; charset=utf-8' }),
          ...(this.#token ? { authorization: `Basic ${this.#token}` } : {}),
        },
        redirect: 'manual',
        signal: controller.signal,
      });
      const { status, headers } = response;
      const chunks: Uint8Array[] = [];
      let size = 0;
      for await (const chunk of response.body ?? []) {
        silence.refresh();
        chunks.push(chunk);
        size += chunk.length;
        if (status !== 200 && size > ERROR_PAGE_BYTES) break;
        if (size > largestBytes) throw new RequestFailed('unusable', `it is larger than ${largestBytes >> 20} MiB`);
      }
      return { status, headers, body: Buffer.concat(chunks) };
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
}

function failureFor(status: number, headers: Headers, body: Buffer): RequestFailed {
  const message = `HTTP status ${status}`;
  if (status === 401 || status === 403 || body.includes(REFUSAL)) return new RequestFailed('refused', message);
  if ([404, 405, 410, 501].includes(status)) return new RequestFailed('absent', message);
  if (status < 500 && status !== 408 && status !== 429) return new RequestFailed('unusable', message);
  return new RequestFailed('unavailable', message, Number(headers.get('retry-after')) * 1000 || 0);
}
