import { digest } from '../../support/hash.ts';
import { urls } from '../../wiki/urls.ts';
import type { Emitter } from '../emitter.ts';
import { renderLayout } from '../html/layout.ts';
import { paginate } from '../html/list-page.ts';
import { type ChangeLog, changeModel, fingerprintOfChanges } from './change-log.ts';

/** How many of the newest changes are listed in full. Beyond them, each page or attachment has only its latest. */
const COMPLETE_CHANGES = 500;
const LEAST_PAGES = 100;

export const emitRecentChanges: Emitter<ChangeLog> = (log, context) => {
  const listed = log.changes.filter(
    ({ isAlias, isLatest, date }, at) => !isAlias && (isLatest || (at < COMPLETE_CHANGES && date !== null)),
  );
  const authorsUrl = context.settings.history !== 'none' && log.byAuthor.size > 0 ? urls.authors() : null;
  const parts = paginate(
    listed.filter(({ isLatest }) => isLatest),
    LEAST_PAGES,
    urls.changes,
  );
  let end = 0;
  return parts.map(({ url, paging }, at) => {
    const start = end;
    const firstOfNext = parts[at + 1]?.items[0];
    end = firstOfNext ? listed.indexOf(firstOfNext, start) : listed.length;
    const changes = listed.slice(start, end);
    const render = (): string => {
      const all = changes.map((change) => changeModel(change, context));
      const latest = all.filter((_, index) => changes[index]?.isLatest);
      return renderLayout(
        'changes',
        { changes: latest, log: all, authorsUrl, paging },
        { url, canonical: null },
        context,
      );
    };
    return { url, cacheKey: digest(JSON.stringify([authorsUrl, paging]) + fingerprintOfChanges(changes)), render };
  });
};
