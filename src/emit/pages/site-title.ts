import type { EmitContext } from '../emitter.ts';

/** Titles that any front page could have. */
const GENERIC_TITLE =
  /^(?:home(?: ?page)?|index|main(?: page)?|readme|welcome!?|introduction|overview|contents|documentation)$/i;

/** The title that the settings give, or else that of the front page, or else the folder's name. */
export function siteTitle({ settings, wiki }: Pick<EmitContext, 'settings' | 'wiki'>): string {
  const front = settings.site.isTitleGuessed && settings.markup.hasPageMetadata ? wiki.frontPage() : undefined;
  const title = front && wiki.placement(front.name).title;
  return title && !GENERIC_TITLE.test(title) ? title : settings.site.title;
}
