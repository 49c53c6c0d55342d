import { WikiClient } from '../../rpc/client.ts';
import { Connection, type ConnectionOptions, RequestFailed } from '../../rpc/connection.ts';
import { type Dialect, RPC2, RPCU } from '../../rpc/dialects.ts';
import { WikigenError } from '../../support/problems.ts';

export const CREDENTIALS_HINT = 'Set WIKIGEN_USER and WIKIGEN_PASSWORD to an account that may view it.';

/** From the address of a wiki, of one of its pages or of an endpoint: the wiki's own, and the endpoints to try. */
export function locate(url: URL): { base: URL; dialects: readonly Dialect[] } {
  const [, path = '', endpoint] = /^(.*?)(?:\/(RPC[2U])\/*|\/\w+\.jsp|\/)?$/.exec(url.pathname) ?? [];
  // RPC2 comes first because its base64 carries any text, even one that XML cannot.
  const dialects = [RPC2, RPCU].filter((dialect) => endpoint === undefined || dialect.endpoint === endpoint);
  return { base: new URL(`${url.origin}${path}/`), dialects };
}

/** Finds the wiki's API, or says why there is none. */
export async function connect(url: URL, options: ConnectionOptions): Promise<WikiClient> {
  const { base, dialects } = locate(url);
  // A page's short address is `wiki/Name`, but a wiki may itself live under such a path.
  const abovePage = new URL(base.origin + base.pathname.replace(/\/wiki\/[^/]+\/$/, '/'));
  const bases = abovePage.href === base.href ? [base] : [base, abovePage];
  const connection = new Connection(base.origin, options);
  const answers = new Set<string>();
  for (const [at, dialect] of bases.flatMap((one) => dialects.map((dialect) => [one, dialect] as const))) {
    const client = new WikiClient(connection, at, dialect);
    try {
      await client.greet();
      return client;
    } catch (thrown) {
      if (!(thrown instanceof RequestFailed)) throw thrown;
      if (thrown.reason !== 'absent' && thrown.reason !== 'unusable') throw cannotPull(base, thrown);
      answers.add(`${dialect.endpoint}: ${thrown.message}`);
    }
  }
  const cause = `The XML-RPC API at ${base} is switched off, as JSPWiki's is by default, or the address is wrong (${[...answers].join('; ')}).`;
  const remedy =
    "Check the address, and have the /RPC2/ mapping in the wiki's WEB-INF/web.xml uncommented (JSPWiki 3 also needs " +
    "its jspwiki-xmlrpc module). Better still, copy the server's page folder and build that.";
  throw new WikigenError('no-api', null, `${cause} ${remedy}`);
}

/** For a failure that concerns the whole wiki. */
export function cannotPull(base: URL, failure: Error): WikigenError {
  const reason = failure instanceof RequestFailed ? failure.reason : 'unusable';
  if (reason === 'refused') {
    return new WikigenError('refused', null, `The wiki at ${base} refuses (${failure.message}). ${CREDENTIALS_HINT}`);
  }
  const remedy =
    reason === 'elsewhere'
      ? 'If that is the wiki, pull from that address.'
      : 'Run the command again once it is up: it goes on where it stopped.';
  return new WikigenError('unreachable', null, `The wiki at ${base} cannot be read: ${failure.message}. ${remedy}`);
}
