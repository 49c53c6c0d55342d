import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CONFIG_FILE, readConfigFile } from '../../config/config-file.ts';
import { JspwikiProperties } from '../../config/jspwiki-properties.ts';
import type { Options } from '../../config/load.ts';
import type { Settings } from '../../config/settings.ts';
import { escapeHtml } from '../../support/html.ts';
import { type Report, WikigenError, warning } from '../../support/problems.ts';
import { readUsers } from '../../wiki/access/people.ts';
import { loadSettings } from '../../wiki/load-settings.ts';
import type { Job } from './copy-page.ts';
import { wikiProperties } from './properties.ts';

const SETTINGS_FILE = 'jspwiki-custom.properties';
const GROUP_FILE = 'groupdatabase.xml';
const USER_FILE = 'userdatabase.xml';

/** Writes the settings, groups and users' names, which a build finds in the wiki folder without being told. */
export function copyServerFiles(options: Options & { cwd: string }, { settings, destination, report }: Job): void {
  const properties = propertiesOf(settings);
  const webInf = options.webInf ?? readConfigFile(join(options.cwd, CONFIG_FILE)).webInf;
  const find = (key: string, name: string): string | undefined =>
    [properties.path(key), webInf && resolve(options.cwd, webInf, name), join(settings.paths.wiki, name)].find(
      (file) => file && existsSync(file),
    );
  const [groups, users] = [find('xmlGroupDatabaseFile', GROUP_FILE), find('xmlUserDatabaseFile', USER_FILE)];
  destination.write(SETTINGS_FILE, wikiProperties(settings, properties));
  if (groups) destination.copy(GROUP_FILE, groups);
  if (users) destination.write(USER_FILE, namesOnly(users));
  if (webInf) warnIfClosed(options, resolve(options.cwd, webInf), report);
}

function propertiesOf({ paths }: Settings): JspwikiProperties {
  return new JspwikiProperties(paths.configuration.filter((file) => !/\.(?:json|xml)$/.test(file) && existsSync(file)));
}

/** The original also holds password hashes and mail addresses. */
function namesOnly(userFile: string): string {
  const users = readUsers(userFile).map(
    ({ login, wikiName, fullName }) =>
      `  <user loginName="${escapeHtml(login)}" wikiName="${escapeHtml(wikiName)}" fullName="${escapeHtml(fullName)}"/>\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n<users>\n${users.join('')}</users>\n`;
}

/** A policy belongs to a server, and no repository can carry one. */
function warnIfClosed(options: Options, webInf: string, report: Report): void {
  try {
    const { audience } = loadSettings(options).settings.privacy;
    if (!audience.signedIn && audience.policyPages.includes('*') && audience.mayDownload) return;
  } catch (thrown) {
    if (!(thrown instanceof WikigenError)) throw thrown;
  }
  const message =
    'Its jspwiki.policy or web.xml may keep visitors from pages that have no rule of their own. Build the new wiki with the same --web-inf, or those pages are public.';
  report(warning('closed-by-server', webInf, message));
}
