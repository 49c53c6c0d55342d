import type { Options } from '../../config/load.ts';
import { DATABASE_FILES, type ServerFiles } from '../../config/server-files.ts';
import { type Report, WikigenError, warning } from '../../support/problems.ts';
import { isUnrestricted } from '../../wiki/access/audience.ts';
import { readUsers } from '../../wiki/access/people.ts';
import { loadSettings } from '../../wiki/load-settings.ts';
import { formatUsers } from '../copy-settings/formats.ts';
import type { Job } from './copy-page.ts';
import { wikiProperties } from './properties.ts';

const SETTINGS_FILE = 'jspwiki-custom.properties';

/** Writes the settings, groups and users' names, which a build finds in the wiki folder without being told. */
export function copyServerFiles(server: ServerFiles, options: Options, { settings, destination, report }: Job): void {
  const [groups, users] = [server.findDatabase('groups'), server.findDatabase('users')];
  destination.write(SETTINGS_FILE, wikiProperties(settings, server));
  if (groups) destination.copy(DATABASE_FILES.groups, groups);
  if (users) destination.write(DATABASE_FILES.users, formatUsers(readUsers(users)));
  warnIfClosed(options, server.webInf, report);
}

/** A policy belongs to a server, and no repository can carry one. */
function warnIfClosed(options: Options, webInf: string | undefined, report: Report): void {
  let file = webInf ?? null;
  try {
    const { audience } = loadSettings(options).settings.privacy;
    if (isUnrestricted(audience) && !(webInf && audience.signedIn)) return;
  } catch (thrown) {
    if (!(thrown instanceof WikigenError)) throw thrown;
    file ??= thrown.problem.file;
  }
  const message =
    "The server's files may keep visitors from pages that have no rule of their own. Build the new wiki with those files as --web-inf, or those pages are public.";
  report(warning('closed-by-server', file, message));
}
