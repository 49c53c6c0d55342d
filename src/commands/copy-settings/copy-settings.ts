import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Options } from '../../config/load.ts';
import { DATABASE_FILES, WEB_XML_FILE } from '../../config/server-files.ts';
import type { Settings } from '../../config/settings.ts';
import { WikigenError } from '../../support/problems.ts';
import { readGroups, readUsers } from '../../wiki/access/people.ts';
import { DEFAULT_POLICY, readPolicy } from '../../wiki/access/policy.ts';
import { loadSettings } from '../../wiki/load-settings.ts';
import { Destination } from '../convert/destination.ts';
import {
  COPIED_POLICY,
  COPIED_PROPERTIES,
  formatGroups,
  formatPolicy,
  formatUsers,
  publicProperties,
  publicWebXml,
} from './formats.ts';

/**
 * Writes what a build needs of a server's files to the folder `to`, which can then stand in for WEB-INF.
 * Everything is written anew from what was read, so no password, mail address or comment comes along.
 * Returns the names of the files.
 */
export function copySettings(to: string, options: Options): string[] {
  const { settings, server } = loadSettings(options);
  const { audience } = settings.privacy;
  const policyFile = server.findPolicy();
  const groupFile = audience.signedIn || audience.visibleGroups.length > 0 ? server.findDatabase('groups') : undefined;
  const userFile = audience.user === null ? undefined : server.findDatabase('users');
  const files = Object.entries({
    [COPIED_PROPERTIES]: publicProperties(server, settings),
    [COPIED_POLICY]: formatPolicy(policyFile ? readPolicy(policyFile) : DEFAULT_POLICY),
    [WEB_XML_FILE]: publicWebXml(server.webXml?.root),
    [DATABASE_FILES.groups]: groupFile && formatGroups(readGroups(groupFile), audience.userNames),
    [DATABASE_FILES.users]: userFile && formatUsers(readUsers(userFile)),
  });

  const folder = resolve(options.cwd ?? '.', to);
  const destination = new Destination(folder, [settings.paths.wiki, settings.paths.attachments]);
  try {
    for (const [name, content] of files) if (content) destination.write(name, content);
    const copied = loadSettings({ ...options, webInf: folder, properties: undefined }).settings;
    refuseDifferences(settings, copied);
  } catch (thrown) {
    destination.discard();
    throw thrown;
  }
  return files.flatMap(([name, content]) => (content ? name : []));
}

function refuseDifferences({ paths, ...original }: Settings, { paths: copiedPaths, ...copied }: Settings): void {
  if (paths.attachments !== copiedPaths.attachments) {
    const message = `The attachments are found through a path of this machine. Name their folder, ${paths.attachments}, as "attachments" in wikigen.config.json.`;
    throw new WikigenError('bad-configuration', null, message);
  }
  // This only decides whether to give a hint.
  const links = { ...copied.links, assumesInlineImages: original.links.assumesInlineImages };
  if (isDeepStrictEqual(original, { ...copied, links })) return;
  const message = 'A build from the copy would differ from a build from the original, so no copy was made.';
  throw new WikigenError('internal-error', null, message);
}
