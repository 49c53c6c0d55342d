import { WikiClient } from '../../rpc/client.ts';
import { Connection, type ConnectionOptions } from '../../rpc/connection.ts';
import { type Dialect, RPC2, RPCU } from '../../rpc/dialects.ts';
import { failedFor, RequestFailed } from '../../rpc/failure.ts';
import { LoginRejected } from '../../rpc/session.ts';
import { Fault } from '../../rpc/values.ts';
import { WikiServer } from '../../rpc/wiki-server.ts';
import { type Problem, WikigenError, warning } from '../../support/problems.ts';

export const CREDENTIALS_HINT = 'Set WIKIGEN_USER and WIKIGEN_PASSWORD to an account that may view it.';

/** From the address of a wiki, of one of its pages or of an endpoint: where the wiki may be, and the endpoints to try. */
function locate(url: URL): { base: URL; otherBases: URL[]; dialects: readonly Dialect[] } {
  const [, path = '', endpoint] = /^(.*?)(?:\/(RPC[2U])\/*|\/\w+\.jsp|\/)?$/.exec(url.pathname) ?? [];
  // RPC2 comes first because its base64 carries any text, even one that XML cannot.
  const dialects = [RPC2, RPCU].filter((dialect) => endpoint === undefined || dialect.endpoint === endpoint);
  // A page's short address is `wiki/Name`, but a wiki may itself live under such a path.
  const abovePage = path.replace(/\/wiki\/[^/]+$/, '');
  const folder = (at: string): URL => new URL(`${url.origin}${at}/`);
  return { base: folder(path), otherBases: abovePage === path ? [] : [folder(abovePage)], dialects };
}

/** Finds the wiki's API and logs in, or says why it cannot. */
export async function connect(
  url: URL,
  options: ConnectionOptions,
): Promise<{ client: WikiClient; problems: Problem[] }> {
  const { base, otherBases, dialects } = locate(url);
  const connection = new Connection(base.origin, options);
  const servers = [base, ...otherBases].map((address) => new WikiServer(connection, address));
  const failures: { endpoint: string; failure: RequestFailed }[] = [];
  for (const server of servers) {
    for (const dialect of dialects) {
      const client = new WikiClient(server, dialect);
      try {
        await client.ping();
        return { client, problems: await loginProblems(server) };
      } catch (thrown) {
        if (!failedFor(thrown, 'absent', 'unusable', 'refused', 'bad-token')) throw explainFatal(server.base, thrown);
        failures.push({ endpoint: dialect.endpoint, failure: thrown });
      }
    }
  }
  const refusal = failures.find(({ failure }) => failedFor(failure, 'refused', 'bad-token'));
  if (refusal) throw explainFatal(base, refusal.failure);
  const answers = new Set(failures.map(({ endpoint, failure }) => `${endpoint}: ${failure.message}`));
  const cause = `The XML-RPC API at ${base} is switched off, as JSPWiki's is by default, or the address is wrong (${[...answers].join('; ')}).`;
  const remedy =
    "Check the address, and have the /RPC2/ mapping in the wiki's WEB-INF/web.xml uncommented (JSPWiki 3 also needs " +
    "its jspwiki-xmlrpc module). Better still, copy the server's page folder and build that.";
  throw new WikigenError('no-api', null, `${cause} ${remedy}`);
}

async function loginProblems(server: WikiServer): Promise<Problem[]> {
  const { loginElsewhere } = await server.session();
  if (loginElsewhere === undefined) return [];
  const message = `The login page was not used, because ${loginElsewhere}. If that is the wiki, pull from that address.`;
  return [warning('not-logged-in', null, message)];
}

/** Turns a failure that concerns the whole wiki into a message for the user. Any other error is returned as it is. */
export function explainFatal(base: URL, thrown: unknown): unknown {
  const fail = (code: string, rest: string): WikigenError =>
    new WikigenError(code, null, `The wiki at ${base} ${rest}`);
  if (thrown instanceof LoginRejected) {
    return fail('login-failed', 'does not accept the login. Check WIKIGEN_USER (the login name) and WIKIGEN_PASSWORD.');
  }
  if (!(thrown instanceof RequestFailed || thrown instanceof Fault)) return thrown;
  const reason = thrown instanceof RequestFailed ? thrown.reason : 'unusable';
  if (reason === 'refused') return fail('refused', `refuses (${thrown.message}). ${CREDENTIALS_HINT}`);
  if (reason === 'bad-token') {
    const remedy = 'Check that the address is the one that a browser uses, and that Wiki.jsp or Login.jsp opens there.';
    return fail('refused', `takes calls only with a session's cookie and token, and gave none that work. ${remedy}`);
  }
  const remedy =
    reason === 'elsewhere'
      ? 'If that is the wiki, pull from that address.'
      : 'Run the command again once it is up: it goes on where it stopped.';
  return fail('unreachable', `cannot be read: ${thrown.message}. ${remedy}`);
}
