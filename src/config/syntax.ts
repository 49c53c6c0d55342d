import { existsSync } from 'node:fs';
import type { JspwikiProperties } from './jspwiki-properties.ts';
import type { Syntax } from './markup-settings.ts';
import { readSettingsFile } from './settings-file.ts';

/** The markup that JSPWiki itself was set up for. */
export function configuredSyntax(properties: JspwikiProperties, filterFiles: readonly string[]): Syntax {
  const named = properties.get('syntax') ?? properties.get('renderingManager.markupParser') ?? '';
  if (/markdown/i.test(named)) return 'markdown';
  return /creole/i.test(named) || filterFiles.filter(existsSync).some(enablesCreole) ? 'creole' : 'jspwiki';
}

function enablesCreole(filtersXml: string): boolean {
  const withoutComments = readSettingsFile(filtersXml)
    .toString()
    .replace(/<!--[\s\S]*?(?:-->|$)/g, '');
  return /<class>\s*(?:[\w.]+\.)?CreoleFilter\s*<\/class>/.test(withoutComments);
}
