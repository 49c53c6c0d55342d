import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { POLICY_FILE, type ServerLocation, WEB_XML_FILE, webInfAt } from '../../config/server-files.ts';
import { readSettingsFile } from '../../config/settings-file.ts';

/** The folders with a JSPWiki server's files that lie around a wiki, for an owner who left out `--web-inf`. */
export function nearbyServerFolders({ wiki, propertiesFile }: ServerLocation, cwd: string): string[] {
  const folders = [
    wiki,
    join(wiki, 'WEB-INF'),
    join(dirname(wiki), 'WEB-INF'),
    join(cwd, 'WEB-INF'),
    /^.*[/\\]WEB-INF(?=[/\\])/.exec(wiki)?.[0],
    propertiesFile && webInfAt(dirname(propertiesFile)),
  ];
  return [...new Set(folders)].filter((folder) => folder !== undefined && hasServerFiles(folder)) as string[];
}

function hasServerFiles(folder: string): boolean {
  if ([POLICY_FILE, `classes/${POLICY_FILE}`].some((file) => existsSync(join(folder, file)))) return true;
  const webXml = join(folder, WEB_XML_FILE);
  return existsSync(webXml) && /jspwiki|org\.apache\.wiki/i.test(readSettingsFile(webXml).toString());
}
