import { locate } from '../../rpc/addresses.ts';
import { WikiClient } from '../../rpc/client.ts';
import { Connection, type ConnectionOptions } from '../../rpc/connection.ts';
import { failedFor, RequestFailed } from '../../rpc/failure.ts';
import { type FailedEndpoint, findApi } from '../../rpc/find-api.ts';
import { LoginRejected } from '../../rpc/session.ts';
import { Fault } from '../../rpc/values.ts';
import { WikiServer } from '../../rpc/wiki-server.ts';
import { type Problem, WikigenError, warning } from '../../support/problems.ts';

export const CREDENTIALS_HINT = 'Set WIKIGEN_USER and WIKIGEN_PASSWORD to an account that may view it.';

/** Finds the wiki's API and logs in, or says why it cannot. */
export async function connect(
  url: URL,
  options: ConnectionOptions,
): Promise<{ client: WikiClient; problems: Problem[] }> {
  const { bases, endpoint } = locate(url);
  const [base] = bases;
  const connection = new Connection(base.origin, options);
  const servers = bases.map((address) => new WikiServer(connection, address));
  const found = await findApi(servers, endpoint).catch((thrown: unknown) => {
    throw explainFatal(base, thrown);
  });
  if (found instanceof WikiClient) return { client: found, problems: await loginProblems(found.server) };
  throw explainNoApi(base, found);
}

function explainNoApi(base: URL, failures: readonly FailedEndpoint[]): unknown {
  const refusal = failures.find(({ failure }) => failedFor(failure, 'refused', 'bad-token'));
  if (refusal) return explainFatal(base, refusal.failure);
  const answers = new Set(failures.map(({ endpoint, failure }) => `${endpoint}: ${failure.message}`));
  const cause = `The XML-RPC API at ${base} is switched off, as JSPWiki's is by default, or the address is wrong (${[...answers].join('; ')}).`;
  const remedy =
    'Check the address, and have WEB-INF/web.xml map /RPC2/ to the servlet XMLRPC. JSPWiki 2 has that mapping in a ' +
    'comment. In JSPWiki 3 it has to be written by hand, and the jspwiki-xmlrpc module added: see docs/guide/pulling.md. ' +
    "Better still, copy the server's page folder and build that.";
  return new WikigenError('no-api', null, `${cause} ${remedy}`);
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
