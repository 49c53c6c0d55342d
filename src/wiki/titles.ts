import type { Settings } from '../config/settings.ts';
import { beautify } from '../markup/names.ts';
import type { WikiQuestions } from './view.ts';

/** What readers see a page called. */
export function titleOf(name: string, { settings, wiki }: { settings: Settings; wiki: WikiQuestions }): string {
  if (settings.markup.layout === 'folders') return wiki.placement(name).title;
  return settings.site.breakTitleWithSpaces ? beautify(name) : name;
}
