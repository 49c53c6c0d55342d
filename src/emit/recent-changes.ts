import type { RecentChange } from '../render/theme/models.ts';
import { urls } from '../wiki/urls.ts';
import type { WikiView } from '../wiki/view.ts';
import { newestFirst } from '../wiki/wiki.ts';
import type { EmitContext, Emitter } from './emitter.ts';
import { listOutput, paginate } from './html/list-page.ts';
import { titleOf } from './titles.ts';

export const emitRecentChanges: Emitter<WikiView> = (_, context) =>
  paginate(recentChanges(context), 100, urls.changes).map(({ url, items, paging }) =>
    listOutput(url, 'changes', { changes: items, paging }, context),
  );

/** The current version of every page and attachment, newest first. */
export function recentChanges(context: EmitContext): RecentChange[] {
  const { wiki, settings } = context;
  const ofPages = wiki.changes().map(({ name, slug, url, version, author, date, note }) => {
    const diffUrl = settings.history === 'none' || version === 1 ? null : `${urls.version(slug, version)}#diff`;
    return { name, title: titleOf(name, context), url, diffUrl, version, author, date, note };
  });
  const ofFiles = wiki.allAttachments().map(({ page, name, url, version, author, date, note }) => {
    const title = `${titleOf(page, context)}/${name}`;
    return { name: `${page}/${name}`, title, url, diffUrl: null, version, author, date, note };
  });
  return newestFirst([...ofPages, ...ofFiles]);
}
