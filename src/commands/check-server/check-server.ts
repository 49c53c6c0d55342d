import { checkWiki } from '../../build/check.ts';
import type { CheckResult } from '../../build/result.ts';
import type { Progress } from '../../build/scanner.ts';
import type { Options } from '../../config/load.ts';
import { Comparison, type ServerOptions, type ServerTotals } from './comparison.ts';
import { reach } from './reach.ts';

export interface ServerCheckResult extends CheckResult {
  readonly server: ServerTotals;
}

/** Checks the wiki as `check` does, and then asks the running server for all that the site would publish. */
export async function checkAgainstServer(
  url: URL,
  options: Options,
  serverOptions: ServerOptions,
  onProgress?: Progress,
): Promise<ServerCheckResult> {
  let server: ServerTotals = { url: url.href, pages: 0, attachments: 0, refused: 0 };
  const result = await checkWiki(options, onProgress, async (wiki, settings) => {
    const live = await reach(url, serverOptions);
    const comparison = new Comparison(wiki, settings, live, serverOptions.onProgress);
    await comparison.run();
    server = { url: live.server.base.href, ...comparison.totals };
    return comparison.problems;
  });
  return { ...result, server };
}
