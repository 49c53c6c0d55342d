import type { BuiltInPlugin } from '../plugin.ts';
import { alias } from './alias.ts';
import { counter } from './counter.ts';
import { currentTime } from './current-time.ts';
import { denounce } from './denounce.ts';
import { globalToc } from './global-toc.ts';
import { groups } from './groups.ts';
import { ifPlugin } from './if.ts';
import { image } from './image.ts';
import { insertPage } from './insert-page.ts';
import { model } from './model.ts';
import { note } from './note.ts';
import { pageIndex } from './page-index.ts';
import { query } from './query.ts';
import { recentChanges } from './recent-changes.ts';
import { referredPages } from './referred-pages.ts';
import { referringPages } from './referring-pages.ts';
import { referringUndefinedPages } from './referring-undefined-pages.ts';
import { search } from './search.ts';
import { SERVER_ONLY } from './server-only.ts';
import { tableOfContents } from './table-of-contents.ts';
import { tag } from './tag.ts';
import { undefinedPages } from './undefined-pages.ts';
import { unusedPages } from './unused-pages.ts';
import { weblog } from './weblog.ts';
import { weblogArchive } from './weblog-archive.ts';

export const BUILT_IN_PLUGINS: readonly BuiltInPlugin[] = [
  alias,
  counter,
  currentTime,
  denounce,
  globalToc,
  groups,
  ifPlugin,
  image,
  insertPage,
  model,
  note,
  pageIndex,
  query,
  recentChanges,
  referredPages,
  referringPages,
  referringUndefinedPages,
  search,
  tableOfContents,
  tag,
  undefinedPages,
  unusedPages,
  weblogArchive,
  weblog,
  ...SERVER_ONLY,
];
