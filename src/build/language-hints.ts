// Notes about the `language` setting.
import { nearestLanguage, SHIPPED_LANGUAGES, type ShippedLanguage } from '../config/languages.ts';
import type { SiteSettings } from '../config/site-settings.ts';
import { readText, type TextStore } from '../repository/texts.ts';
import { ignore, note, type Problem } from '../support/problems.ts';
import { guessLanguage } from '../wiki/guess-language.ts';
import type { PageRecord } from './incremental/page-record.ts';

const MOST_SAMPLED = 24;
const FEWEST_AGREEING = 2;

/** The language guessed for each page. A record lasts until its page changes, so watch mode reads each text once. */
const guesses = new WeakMap<PageRecord, ShippedLanguage | null>();

/** `pages` are the published ones, in the order of their names. */
export function languageHints(pages: readonly PageRecord[], site: SiteSettings, store: TextStore): Problem[] {
  if (!site.assumesLanguage) return untranslatedHint(site);
  const { serverLanguage } = site;
  if (serverLanguage)
    return suggestion(`JSPWiki's setting ${serverLanguage.setting} points to`, serverLanguage.language);
  const language = languageOfPages(pages, store);
  return language && language !== 'en' ? suggestion('The pages seem to be in', language) : [];
}

function untranslatedHint({ language, strings }: SiteSettings): Problem[] {
  if (nearestLanguage(language) || Object.keys(strings).length > 0) return [];
  const cause = `wikigen has no translation for "${language}", so the site's menus and labels are in English.`;
  const remedy = `Translate them with the setting "strings", or choose one of ${SHIPPED_LANGUAGES.join(', ')}.`;
  return [note('untranslated-language', null, `${cause} ${remedy}`)];
}

function suggestion(cause: string, language: string): Problem[] {
  const name = new Intl.DisplayNames('en', { type: 'language' }).of(language.replace(/-.*/, ''));
  const remedy = `Set "language": "${language}" to translate them and to search in that language, or "en" to keep them.`;
  return [note('other-language', null, `${cause} ${name}, but the site's menus and labels are in English. ${remedy}`)];
}

/** The language of more than half of the sampled pages whose language is clear. */
function languageOfPages(pages: readonly PageRecord[], store: TextStore): ShippedLanguage | undefined {
  const size = Math.min(pages.length, MOST_SAMPLED);
  const sample = Array.from({ length: size }, (_, at) => pages[Math.floor((at * pages.length) / size)] as PageRecord);
  const votes = sample.flatMap((page) => languageOfPage(page, store) ?? []);
  // A few clear pages among many unclear ones suggest a wiki in a language that wikigen does not know.
  const needed = Math.max(FEWEST_AGREEING, size / 4, (votes.length + 1) / 2);
  return votes.find((language) => votes.filter((vote) => vote === language).length >= needed);
}

function languageOfPage(page: PageRecord, store: TextStore): ShippedLanguage | null {
  if (!guesses.has(page)) {
    guesses.set(page, guessLanguage(readText(store, page.summary, ignore) ?? ''));
  }
  return guesses.get(page) ?? null;
}
