import { readFileSync } from 'node:fs';
import type { Asset } from '../render/theme/theme.ts';
import { packagePath } from '../support/package.ts';
import type { Phrases } from '../support/translate.ts';

/** Starts each built-in script with the translations of the phrases that it uses, so that no page loads any others. */
export function withTranslations(assets: [string, Asset][], phrases: Phrases): [string, Asset][] {
  if (Object.keys(phrases).length === 0) return assets;
  const listed = JSON.parse(readFileSync(packagePath('lib', 'script-phrases.json'), 'utf8')) as Record<
    string,
    string[]
  >;
  return assets.map(([name, asset]) => {
    const used = (listed[name] ?? []).filter((phrase) => Object.hasOwn(phrases, phrase));
    if (used.length === 0 || !('file' in asset)) return [name, asset];
    const translations = JSON.stringify(Object.fromEntries(used.map((phrase) => [phrase, phrases[phrase]])));
    // The directive counts only at the very start of a script.
    const start = `"use strict";window.wikigenStrings={...window.wikigenStrings,...${translations}};\n`;
    return [name, { text: start + readFileSync(asset.file, 'utf8') }];
  });
}
