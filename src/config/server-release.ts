import { readdirSync } from 'node:fs';
import { statIfPresent } from '../support/file-stats.ts';
import type { ServerFiles } from './server-files.ts';

export const OLD_ACCESS_LOGIC = 'security.useOldPageAccessControlLogic';
const LIBRARY = /^jspwiki-(?:main|api)-(\d+)\..*\.jar$/i;

/** Whether a user's full name counts in rules and groups. It does in JSPWiki 2, and in 3 only if a setting says so. */
export function matchesFullNames(server: ServerFiles): boolean {
  const setting = server.properties.get(OLD_ACCESS_LOGIC)?.toLowerCase();
  return isRelease3(server) ? setting === 'true' : setting !== 'false';
}

/** The libraries are named for their release. A copy may lack them, but only release 3 has a Jakarta web.xml. */
function isRelease3(server: ServerFiles): boolean {
  const names = server.inWebInf('lib').flatMap((lib) => (statIfPresent(lib)?.isDirectory() ? readdirSync(lib) : []));
  const releases = names.flatMap((name) => LIBRARY.exec(name)?.[1] ?? []).map(Number);
  if (releases.length > 0) return releases.some((release) => release >= 3);
  return Object.values(server.webXml?.root.attributes ?? {}).some((value) => value.includes('//jakarta.ee/'));
}
