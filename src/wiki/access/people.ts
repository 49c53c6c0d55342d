import { readSettingsFile } from '../../config/settings-file.ts';
import { descendants, readXml } from '../../config/xml.ts';
import { decodeReferences } from '../../markup/references.ts';
import { cleanLine, decodeBytes } from '../../support/decode.ts';

export interface User {
  readonly login: string;
  readonly wikiName: string;
  readonly fullName: string;
}

/**
 * The names in userdatabase.xml, and nothing else from it.
 * JSPWiki writes its values without escaping them, so no XML parser can be relied on to read it.
 */
export function readUsers(file: string): User[] {
  const text = decodeBytes(readSettingsFile(file), 'UTF-8').text.replace(/<!--.*?-->/gs, '');
  return text
    .split(/<user(?=\s)/)
    .slice(1)
    .map((entry): User => {
      const attribute = (name: string): string => {
        const value = new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1(?=\\s+\\w+\\s*=|\\s*/?>)`).exec(entry)?.[2];
        return cleanLine(decodeReferences(value ?? '')).trim();
      };
      const fullName = attribute('fullName');
      return {
        login: attribute('loginName'),
        wikiName: fullName.replace(/\s/g, '') || attribute('wikiName'),
        fullName,
      };
    })
    .filter(({ login }) => login !== '');
}

/** The members of each group in groupdatabase.xml. As in JSPWiki, a space at the end of a name is a part of it. */
export function readGroups(file: string): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const group of descendants(readXml(file, 'groups'), 'group')) {
    const name = cleanLine(group.attributes.name ?? '');
    const members = descendants(group, 'member').map(({ attributes }) => cleanLine(attributes.principal ?? ''));
    if (name !== '') groups.set(name, members);
  }
  return groups;
}
