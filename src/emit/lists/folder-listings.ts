import type { NavigationEntry, WikiQuestions } from '../../wiki/view.ts';
import type { EmitContext, Emitter, Output } from '../emitter.ts';
import { listOutput } from '../html/list-page.ts';
import { LONGEST_LEVEL } from '../html/navigation.ts';

/** A list of the contents of each folder that has no page of its own, or more pages than the menu shows. */
export const emitFolderListings: Emitter<WikiQuestions> = (wiki, context) =>
  listingsOf(wiki.navigationSection('').entries, context);

function listingsOf(folders: readonly NavigationEntry[], context: EmitContext): Output[] {
  return folders.flatMap(({ title, url, listingUrl }) => {
    if (listingUrl === null) return [];
    const { entries } = context.wiki.navigationSection(listingUrl);
    const isNeeded = url === listingUrl || entries.length > LONGEST_LEVEL;
    return [
      ...(isNeeded ? [listOutput(listingUrl, 'folder', { title, entries }, context)] : []),
      ...listingsOf(entries, context),
    ];
  });
}
