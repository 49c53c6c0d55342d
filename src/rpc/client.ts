import type { Reply } from './connection.ts';
import type { Dialect } from './dialects.ts';
import { REFUSAL, RequestFailed } from './failure.ts';
import { readResponse } from './read.ts';
import type { Session } from './session.ts';
import { FAULTS, Fault, Malformed, type Struct, type Value } from './values.ts';
import type { WikiServer } from './wiki-server.ts';
import { writeCall } from './write.ts';

export interface RemoteVersion {
  readonly name: string;
  /** -1 on a wiki that keeps no history. */
  readonly version: number;
  readonly author: string | null;
  readonly date: number | null;
}

export interface LocalLink {
  readonly page: string;
  readonly href: string;
}

const LARGEST_RESPONSE_BYTES = 128 << 20;

/** Calls the `wiki.*` methods of a live wiki. Each rejects with a RequestFailed, or with a Fault that is no refusal. */
export class WikiClient {
  readonly server: WikiServer;
  readonly dialect: Dialect;

  constructor(server: WikiServer, dialect: Dialect) {
    this.server = server;
    this.dialect = dialect;
  }

  /** Resolves if XML-RPC is spoken here. Even a fault shows that, whereas a web page shows that it is not. */
  async ping(): Promise<void> {
    const { body } = await this.server.inSession((session) => this.#post(session, 'getRPCVersionSupported', []));
    try {
      readResponse(body);
    } catch (thrown) {
      if (thrown instanceof Malformed) throw new RequestFailed('absent', 'the answer is not XML-RPC');
      if (!(thrown instanceof Fault)) throw thrown;
    }
  }

  async allPages(): Promise<string[]> {
    return asList(await this.#call('getAllPages')).map((name) => this.#name(name));
  }

  async recentChanges(since: number): Promise<RemoteVersion[]> {
    return asList(await this.#call('getRecentChanges', new Date(since))).map((info) => this.#info(info));
  }

  async info(name: string, version?: number): Promise<RemoteVersion> {
    return this.#info(await this.#callForPage('getPageInfo', name, version));
  }

  /** As UTF-8. It is empty for a version that does not exist. */
  async text(name: string, version?: number): Promise<Buffer> {
    const text = await this.#callForPage('getPage', name, version);
    if (typeof text !== 'string' && !(text instanceof Uint8Array)) throw unexpected('a text');
    return Buffer.from(text);
  }

  async localLinks(name: string): Promise<LocalLink[]> {
    const links = asList(await this.#callForPage('listLinks', name)).map(asStruct);
    return links
      .filter((link) => link.get('type') === 'local')
      .map((link) => ({ page: this.#name(link.get('page')), href: String(link.get('href') ?? '') }));
  }

  #callForPage(method: string, name: string, version?: number): Promise<Value> {
    const written = this.dialect.writeName(name);
    return version === undefined ? this.#call(method, written) : this.#call(`${method}Version`, written, version);
  }

  #post(session: Session, method: string, parameters: readonly Value[]): Promise<Reply> {
    const xml = writeCall({ method: `wiki.${method}`, parameters });
    return session.postXml(new URL(`${this.dialect.endpoint}/`, this.server.base), xml, LARGEST_RESPONSE_BYTES);
  }

  #call(method: string, ...parameters: Value[]): Promise<Value> {
    return this.server.inSession(async (session) => {
      const { body } = await this.#post(session, method, parameters);
      try {
        return readResponse(body);
      } catch (thrown) {
        throw this.#asFailure(thrown, body);
      }
    });
  }

  #asFailure(thrown: unknown, body: Buffer): unknown {
    const fault = thrown instanceof Fault ? thrown : undefined;
    if (fault?.code === FAULTS.noPermission || body.includes(REFUSAL)) return new RequestFailed('refused', 'no access');
    if (fault?.code === FAULTS.internal)
      return new RequestFailed('unavailable', this.server.connection.redact(fault.message));
    if (fault) return new Fault(fault.code, this.server.connection.redact(fault.message));
    // A proxy or a container in trouble sends a web page, with any status.
    return thrown instanceof Malformed ? new RequestFailed('unavailable', 'the answer is not XML-RPC') : thrown;
  }

  #name(value: Value | undefined): string {
    if (typeof value !== 'string') throw unexpected('a name');
    return this.dialect.readName(value);
  }

  #info(value: Value): RemoteVersion {
    const info = asStruct(value);
    const [version, author, date] = [info.get('version'), info.get('author'), info.get('lastModified')];
    if (typeof version !== 'number' || !Number.isInteger(version)) throw unexpected('a version number');
    return {
      name: this.#name(info.get('name')),
      version,
      author: author ? this.#name(author) : null,
      date: date instanceof Date && date.getTime() > 0 ? date.getTime() : null,
    };
  }
}

function unexpected(what: string): RequestFailed {
  return new RequestFailed('unusable', `the answer lacks ${what}`);
}

function asList(value: Value): readonly Value[] {
  if (!Array.isArray(value)) throw unexpected('a list');
  return value;
}

function asStruct(value: Value): Struct {
  if (!(value instanceof Map)) throw unexpected('a struct');
  return value;
}
