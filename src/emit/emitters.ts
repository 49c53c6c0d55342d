import type { WikiView } from '../wiki/view.ts';
import { emitAssets } from './assets.ts';
import { emitAttachments } from './attachments.ts';
import { emitAuthors } from './authors.ts';
import type { ChangeLog } from './change-log.ts';
import type { Emitter } from './emitter.ts';
import { emitFeeds } from './feeds.ts';
import { emitFolderListings } from './folder-listings.ts';
import { emitHistoryTable } from './history-table.ts';
import { emitHostFiles } from './hosts/hosts.ts';
import { emitIndexJson } from './index-json.ts';
import { emitLineView } from './line-view.ts';
import { emitOrphans, emitWanted } from './link-reports.ts';
import { emitOverview } from './overview.ts';
import { emitPage } from './page.ts';
import { emitPageIndex } from './page-index.ts';
import { emitPageJson } from './page-json.ts';
import { emitPlainFiles } from './plain-files.ts';
import type { PublishedPage } from './published-page.ts';
import { emitRecentChanges } from './recent-changes.ts';
import { emitSearchText } from './search.ts';
import { emitTags } from './tags.ts';
import { emitToolPages } from './tool-pages.ts';
import { emitVersions } from './versions.ts';

/** For everything that has a file in the wiki. A page that has become an alias keeps these. */
export const STORED_PAGE_EMITTERS: readonly Emitter<PublishedPage>[] = [
  emitPageJson,
  emitHistoryTable,
  emitLineView,
  emitVersions,
  emitAttachments,
];

export const PAGE_EMITTERS: readonly Emitter<PublishedPage>[] = [emitPage, emitSearchText, ...STORED_PAGE_EMITTERS];

/** For the changes that the pages' tasks have listed. */
export const CHANGE_LOG_EMITTERS: readonly Emitter<ChangeLog>[] = [emitRecentChanges, emitAuthors];

/** For the wiki as a whole. Each key is a task's id, which the manifest of an output folder keeps. */
export const SITE_EMITTERS: ReadonlyMap<string, Emitter<WikiView>> = new Map([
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
  ['host', emitHostFiles],
  ['tools', emitToolPages],
]);
