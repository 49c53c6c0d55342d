import { WikiClient } from './client.ts';
import { RPC2, RPCU } from './dialects.ts';
import { failedFor, type RequestFailed } from './failure.ts';
import type { WikiServer } from './wiki-server.ts';

export interface FailedEndpoint {
  readonly endpoint: string;
  readonly failure: RequestFailed;
}

/** The first endpoint that speaks XML-RPC, or else what each one answered. `endpoint` names the only one to try. */
export async function findApi(
  servers: readonly WikiServer[],
  endpoint: string | undefined,
): Promise<WikiClient | FailedEndpoint[]> {
  // RPC2 comes first because its base64 carries any text, even one that XML cannot.
  const dialects = [RPC2, RPCU].filter((dialect) => endpoint === undefined || dialect.endpoint === endpoint);
  const failures: FailedEndpoint[] = [];
  for (const client of servers.flatMap((server) => dialects.map((dialect) => new WikiClient(server, dialect)))) {
    try {
      await client.ping();
      return client;
    } catch (thrown) {
      if (!failedFor(thrown, 'absent', 'unusable', 'refused', 'bad-token')) throw thrown;
      failures.push({ endpoint: client.dialect.endpoint, failure: thrown });
    }
  }
  return failures;
}
