import type { RecentChange } from '../../render/theme/models.ts';
import { historyUrls } from '../../wiki/history-urls.ts';
import { titleOf } from '../../wiki/naming/namings.ts';
import { newestFirst } from '../../wiki/wiki.ts';
import type { EmitContext } from '../emitter.ts';

/** The current version of every page and attachment, newest first. Unlike the `ChangeLog`, any task can ask for it. */
export function recentChanges(context: EmitContext): RecentChange[] {
  const { wiki, settings } = context;
  const history = historyUrls(settings);
  const ofPages = wiki.changes().map(({ name, slug, url, version, author, date, note }) => {
    const diffUrl = history && version > 1 ? `${history.version(slug, version)}#diff` : null;
    return { name, title: titleOf(name, context), url, diffUrl, version, author, date, note };
  });
  const ofFiles = wiki.allAttachments().map(({ page, name, url, version, author, date, note }) => {
    const title = `${titleOf(page, context)}/${name}`;
    return { name: `${page}/${name}`, title, url, diffUrl: null, version, author, date, note };
  });
  return newestFirst([...ofPages, ...ofFiles]);
}
