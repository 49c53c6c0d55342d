import { JSPWIKI_DEFAULTS } from '../../config/jspwiki-defaults.ts';
import type { ServerFiles } from '../../config/server-files.ts';
import { matchesFullNames, OLD_ACCESS_LOGIC } from '../../config/server-release.ts';
import type { Settings } from '../../config/settings.ts';
import { asAscii } from '../../support/properties.ts';

export type Property = readonly [key: string, value: string];

const ACCESS_KEYS: readonly string[] = [
  'aclManager',
  'authorizer',
  'policy.strictLogins',
  'shortURLConstructor.prefix',
  'auth.useOldAuth',
  'policy.file',
  'role.admin',
  'role.authenticated',
  'role.extraRoles',
];

/** The properties that bear on access. What only the server's release decided is written out, as a copy shows no release. */
export function accessProperties(server: ServerFiles): Property[] {
  const { properties } = server;
  const written = ACCESS_KEYS.filter((key) => properties.fileOf(key)).map(
    (key): Property => [key, properties.get(key) ?? ''],
  );
  return matchesFullNames(server) ? written : [...written, [OLD_ACCESS_LOGIC, 'false']];
}

/** A Java properties file, in ASCII. */
export function formatProperties(comments: readonly string[], entries: Iterable<Property>): string {
  const lines = Array.from(
    entries,
    ([key, value]) => `${escaped(key).replace(/[ =:#!]/g, '\\$&')}=${escaped(value).replace(/^ /, '\\ ')}`,
  );
  return `${[...comments.filter(Boolean).map(asAscii), ...lines].join('\n')}\n`;
}

function escaped(text: string): string {
  return asAscii(text.replaceAll('\\', '\\\\'));
}

/**
 * The settings that shape the site, under JSPWiki's names. They are written anew because the original file may hold
 * passwords, and paths of the old server.
 */
export function wikiProperties({ markup, links, site, publicProperties }: Settings, server: ServerFiles): string {
  const under = (prefix: string, values: Iterable<Property>): Property[] =>
    Array.from(values, ([name, value]) => [prefix + name, value]);
  const entries = new Map<string, string>([
    ['syntax', 'markdown'],
    ...Array.from(publicProperties, ([key, value]): Property => [key.slice('jspwiki.'.length), value]),
    ['encoding', markup.encoding],
    ['applicationName', site.title],
    ['frontPage', site.frontPage],
    ['breakTitleWithSpaces', String(site.breakTitleWithSpaces)],
    ['defaultprefs.template.timezone', site.timeZone === 'UTC' ? '' : site.timeZone],
    ['baseURL', links.formerUrls[0] ?? ''],
    ['translatorReader.allowHTML', String(markup.html !== 'escape')],
    ['translatorReader.matchEnglishPlurals', String(links.matchPlurals)],
    ['translatorReader.useRelNofollow', String(links.nofollow)],
    ...links.inlineImages.map((pattern, at): Property => [`translatorReader.inlinePattern.${at + 1}`, pattern]),
    ...accessProperties(server),
    ...under('interWikiRef.', links.interwiki),
    ...under('specialPage.', links.specialPages),
  ]);
  const chosen = [...entries].filter(([key, value]) => value !== '' && value !== JSPWIKI_DEFAULTS.get(key));
  return formatProperties(['# Read by wikigen, and valid as the settings of a JSPWiki.'], under('jspwiki.', chosen));
}
