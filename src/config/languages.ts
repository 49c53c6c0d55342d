// The languages that wikigen ships, each a file in themes/languages/.
import { readFileSync } from 'node:fs';
import { packagePath } from '../support/package.ts';
import type { Phrases } from '../support/translate.ts';
import type { JspwikiProperties } from './jspwiki-properties.ts';
import type { ServerLanguage, SiteSettings } from './site-settings.ts';

export const SHIPPED_LANGUAGES = ['de', 'en', 'es', 'fi', 'fr', 'it', 'ja', 'nl', 'pt-BR', 'ru', 'zh-CN'] as const;

export type ShippedLanguage = (typeof SHIPPED_LANGUAGES)[number];

const TRADITIONAL_CHINESE = /^zh-(?:hant|tw|hk|mo)\b/;

/** The shipped language that readers of `tag` can read, such as `de` for `de-AT`. */
export function nearestLanguage(tag: string): ShippedLanguage | undefined {
  const lower = tag.toLowerCase();
  if (TRADITIONAL_CHINESE.test(lower)) return undefined;
  return SHIPPED_LANGUAGES.find((shipped) => shipped.split('-')[0] === lower.split('-')[0]);
}

/** The shipped translations for the site's language, under the owner's own. English needs none. */
export function phrasesOf({ language, strings }: Pick<SiteSettings, 'language' | 'strings'>): Phrases {
  const nearest = nearestLanguage(language) ?? 'en';
  if (nearest === 'en') return strings;
  const shipped = JSON.parse(readFileSync(packagePath('lib', 'languages', `${nearest}.json`), 'utf8')) as Phrases;
  // The owner's word for `January` also replaces ours for `January|short`.
  const kept = Object.entries(shipped).filter(([key]) => !Object.hasOwn(strings, key.replace(/\|.*/, '')));
  return { ...Object.fromEntries(kept), ...strings };
}

/** JSPWiki's settings that can name a language, and where in each the tag stands. */
const LANGUAGE_SETTINGS = [
  { key: 'defaultprefs.template.language', pattern: /^([\w-]+)$/ },
  { key: 'rss.channelLanguage', pattern: /^([\w-]+)$/ },
  { key: 'lucene.analyzer', pattern: /\.analysis\.([a-z]{2})\./ },
];

/** Lucene's packages for Brazilian Portuguese and for Chinese are not named by language tags. */
const LUCENE_NAMES = new Map([
  ['br', 'pt'],
  ['cn', 'zh'],
]);

/** The first shipped language other than English that JSPWiki's settings name. */
export function serverLanguage(properties: JspwikiProperties): ServerLanguage | null {
  for (const { key, pattern } of LANGUAGE_SETTINGS) {
    const tag = pattern.exec(properties.get(key) ?? '')?.[1]?.replaceAll('_', '-') ?? '';
    const language = nearestLanguage((key === 'lucene.analyzer' && LUCENE_NAMES.get(tag)) || tag);
    if (language && language !== 'en') return { language, setting: `jspwiki.${key}` };
  }
  return null;
}
