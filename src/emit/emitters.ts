import type { WikiQuestions } from '../wiki/view.ts';
import { emitIndexJson } from './api/index-json.ts';
import { emitPageJson } from './api/page-json.ts';
import { emitAssets } from './assets.ts';
import type { Emitter } from './emitter.ts';
import { emitAuthors } from './history/authors.ts';
import type { ChangeLog } from './history/change-log.ts';
import { emitFeeds } from './history/feeds.ts';
import { emitHistoryTable } from './history/history-table.ts';
import { emitLineView } from './history/line-view.ts';
import { emitRecentChanges } from './history/recent-changes.ts';
import { emitSplitHistory } from './history/split-history.ts';
import { emitVersions } from './history/versions.ts';
import { emitHostFiles } from './hosts/hosts.ts';
import { emitFolderListings } from './lists/folder-listings.ts';
import { emitOrphans, emitWanted } from './lists/link-reports.ts';
import { emitOverview } from './lists/overview.ts';
import { emitPageIndex } from './lists/page-index.ts';
import { emitTags } from './lists/tags.ts';
import { emitAttachments } from './pages/attachments.ts';
import { emitPage } from './pages/page.ts';
import { emitPlainFiles } from './pages/plain-files.ts';
import type { PublishedPage } from './pages/published-page.ts';
import { emitRedirects } from './pages/redirects.ts';
import { emitToolPages } from './tool-pages.ts';

/** The emitters of a page's history. If that is long, their outputs are rendered after all pages are done. */
export const HISTORY_EMITTERS: readonly Emitter<PublishedPage>[] = [
  emitPageJson,
  emitHistoryTable,
  emitLineView,
  emitSplitHistory,
  emitVersions,
];

/** The emitters of all else that a page has. */
export const PAGE_EMITTERS: readonly Emitter<PublishedPage>[] = [emitPage, emitAttachments];

/** The emitters for the changes of all pages together. */
export const CHANGE_LOG_EMITTERS: readonly Emitter<ChangeLog>[] = [emitRecentChanges, emitAuthors];

export const REDIRECTS_TASK = 'redirects';

/** The emitters for the wiki as a whole. Each key is a task's id, which the manifest of an output folder keeps. */
export const SITE_EMITTERS: ReadonlyMap<string, Emitter<WikiQuestions>> = new Map([
  ['assets', emitAssets],
  ['files', emitPlainFiles],
  ['index', emitPageIndex],
  ['folders', emitFolderListings],
  ['overview', emitOverview],
  ['wanted', emitWanted],
  ['orphans', emitOrphans],
  ['tags', emitTags],
  ['feeds', emitFeeds],
  ['api', emitIndexJson],
  [REDIRECTS_TASK, emitRedirects],
  ['host', emitHostFiles],
  ['tools', emitToolPages],
]);
