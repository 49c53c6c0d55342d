import { locate } from '../../rpc/addresses.ts';
import { WikiClient } from '../../rpc/client.ts';
import { Connection, type ConnectionOptions } from '../../rpc/connection.ts';
import { RequestFailed } from '../../rpc/failure.ts';
import { findApi } from '../../rpc/find-api.ts';
import { Fault } from '../../rpc/values.ts';
import { WikiServer } from '../../rpc/wiki-server.ts';
import { WikigenError } from '../../support/problems.ts';

/** A live wiki as an anonymous visitor finds it. */
export interface LiveWiki {
  readonly server: WikiServer;
  /** Undefined if its API is switched off, or closed to visitors. */
  readonly client: WikiClient | undefined;
}

/** Finds the wiki that an address belongs to. It never logs in. */
export async function reach(url: URL, options: Omit<ConnectionOptions, 'credentials'>): Promise<LiveWiki> {
  const { bases, endpoint } = locate(url);
  const connection = new Connection(url.origin, options);
  let failure: RequestFailed | undefined;
  for (const server of bases.map((base) => new WikiServer(connection, base))) {
    failure = await failureOf(server.inSession((session) => session.get(new URL('Wiki.jsp', server.base))));
    if (failure?.reason === 'absent') continue;
    // JSPWiki takes `wiki/Main/Wiki.jsp` for a page that does not exist yet.
    if (server.base !== bases.at(-1) && (await server.session()).addresses.leaveBase) continue;
    const found = await findApi([server], endpoint).catch(ignoreFailure);
    const client = found instanceof WikiClient ? found : undefined;
    // The front page alone may be closed, or be broken or lead elsewhere on a wiki that answers otherwise.
    if (!failure || failure.reason === 'refused' || client) return { server, client };
    break;
  }
  throw unreachable(bases[0], failure?.message ?? '');
}

/** The server's pages, or undefined if it does not list them. The API names all, and the other list at least the public ones. */
export async function listPages({ server, client }: LiveWiki): Promise<string[] | undefined> {
  const fromApi = await client?.allPages().catch(ignoreFailure);
  if (fromApi) return fromApi;
  const address = new URL('SisterSites.jsp', server.base);
  const reply = await server.inSession((session) => session.get(address)).catch(ignoreFailure);
  if (!reply?.headers.get('content-type')?.startsWith('text/plain')) return undefined;
  // Each line is an address, a space and a name.
  return Array.from(reply.body.toString().matchAll(/^\S+ (.+)$/gm), ([, name = '']) => name);
}

export function unreachable(base: URL, cause: string): WikigenError {
  const message = `No JSPWiki answers at ${base}: ${cause}. Give the address that a browser shows for the wiki, and check that it is up.`;
  return new WikigenError('unreachable', null, message);
}

function failureOf(request: Promise<unknown>): Promise<RequestFailed | undefined> {
  return request.then(
    () => undefined,
    (thrown: unknown) => {
      if (thrown instanceof RequestFailed) return thrown;
      throw thrown;
    },
  );
}

function ignoreFailure(thrown: unknown): undefined {
  if (thrown instanceof RequestFailed || thrown instanceof Fault) return undefined;
  throw thrown;
}
