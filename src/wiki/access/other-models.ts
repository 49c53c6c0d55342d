import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ServerFiles } from '../../config/server-files.ts';
import { readSettingsFile } from '../../config/settings-file.ts';
import { serverDirectives } from '../../markup/server-directives.ts';
import { cleanText, decodeBytes } from '../../support/decode.ts';
import { WikigenError } from '../../support/problems.ts';
import { closedTo, type Visitor } from './visitor.ts';

/** What a rule of JSPWiki 2.2 may call a visitor who is not signed in. */
const GUESTS = ['All', 'Guest', 'Anonymous'];

/** Throws if the wiki was closed by something other than rules, a policy or web.xml. */
export function refuseOtherModels(server: ServerFiles, visitor: Visitor): void {
  const { properties } = server;
  if (properties.isOn('policy.strictLogins') && !visitor.signedIn)
    throw closedTo(visitor, properties.fileOf('policy.strictLogins') ?? null, 'jspwiki.policy.strictLogins is on');
  refuseOwnClass(server, 'aclManager', ['DefaultAclManager']);
  if (properties.isOn('auth.useOldAuth'))
    refuseOwnClass(server, 'authorizer', ['PageAuthorizer', 'WebContainerAuthorizer']);
  // Without the server's settings, nothing shows that the page was not in force.
  const hasSettings = server.webInf !== undefined || properties.files.length > 0;
  if (properties.isOn('auth.useOldAuth') || !hasSettings) refuseOldDefaults(server, visitor);
}

function refuseOwnClass({ properties }: ServerFiles, key: string, shipped: readonly string[]): void {
  const name = properties.get(key);
  if (name === undefined || shipped.includes(name.replace(/^.*\./, ''))) return;
  const message = `The class ${name} decided who may view each page, and wikigen cannot know what it said, so nothing is published. If it followed the rules in the pages, remove jspwiki.${key} from this copy of the file. Otherwise build with --role Admin, and list the public pages in "include".`;
  throw new WikigenError('wiki-closed', properties.fileOf(key) ?? null, message);
}

/** In JSPWiki 2.2, one page sets the permissions of all pages that have none of their own. */
function refuseOldDefaults({ location, properties }: ServerFiles, visitor: Visitor): void {
  const file = join(location.wiki, 'DefaultPermissions.txt');
  if (properties.isOn('auth.useOldAuth')) location.consult(file);
  if (!existsSync(file)) return;
  const source = cleanText(decodeBytes(readSettingsFile(file), 'UTF-8').text);
  for (const { text } of serverDirectives(source, 'jspwiki')) {
    const [, rules] = /^\s*SET\s+defaultpermissions\s*=\s*['"]?([^'"]*)/i.exec(text) ?? [];
    if (rules === undefined || defaultsAdmit(rules, visitor)) continue;
    const remedy = properties.isOn('auth.useOldAuth')
      ? ''
      : 'If the server did not use them, give its settings with --web-inf or --properties.';
    throw closedTo(visitor, file, `the default permissions are "${rules}"`, remedy);
  }
}

function defaultsAdmit(rules: string, { signedIn, names, groups }: Visitor): boolean {
  const named = { allowed: [] as string[], denied: [] as string[] };
  for (const rule of rules.split(';')) {
    const [, verb, action = '', principals = ''] = /(\S+)\s+(\S+)\s+(.*)/s.exec(rule) ?? [];
    // Any other word than ALLOW denies.
    if (/view/i.test(action))
      named[verb === 'ALLOW' ? 'allowed' : 'denied'].push(...principals.split(',').map((name) => name.trim()));
  }
  const isAmong = (some: readonly string[]) => (name: string) =>
    some.some((one) => one.toLowerCase() === name.toLowerCase());
  if (!signedIn) return !named.denied.some(isAmong(GUESTS));
  // Groups were pages, which are not read, so a denial of any other name may mean this visitor.
  const isOfGuests = named.denied.every(isAmong([...GUESTS, 'NamedGuest']));
  return (
    named.denied.length === 0 ||
    (isOfGuests && named.allowed.some((name) => ['KnownPerson', ...names, ...groups].includes(name)))
  );
}
