import { locate } from '../../rpc/addresses.ts';
import { WikiClient } from '../../rpc/client.ts';
import { Connection, type ConnectionOptions } from '../../rpc/connection.ts';
import { ignoreFailure, RequestFailed } from '../../rpc/failure.ts';
import { findApi } from '../../rpc/find-api.ts';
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
    failure = await tryFrontPage(server);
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

/** The server's pages, or undefined if it does not list them. SisterSites.jsp may leave out the closed ones. */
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

/** Undefined if the front page opens. */
async function tryFrontPage(server: WikiServer): Promise<RequestFailed | undefined> {
  try {
    await server.inSession((session) => session.get(new URL('Wiki.jsp', server.base)));
    return undefined;
  } catch (thrown) {
    if (thrown instanceof RequestFailed) return thrown;
    throw thrown;
  }
}
