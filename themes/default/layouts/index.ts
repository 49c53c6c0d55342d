import type { Layouts } from '../../../src/render/theme/models.ts';
import { changes } from './changes.ts';
import { historyLayouts } from './history/index.ts';
import { index, orphans, tag, tags, wanted } from './lists.ts';
import { releasedText, releases } from './moments/releases.ts';
import { whatChanged } from './moments/what-changed.ts';
import { notFound } from './not-found.ts';
import { folder, overview } from './overview.ts';
import { alias, page } from './page.ts';
import { review, reviewedText } from './review.ts';
import { search } from './search.ts';
import { shell } from './shell.ts';

export const layouts: Layouts = {
  shell,
  page,
  alias,
  index,
  changes,
  wanted,
  orphans,
  tags,
  tag,
  folder,
  overview,
  search,
  notFound,
  whatChanged,
  releases,
  releasedText,
  review,
  reviewedText,
  ...historyLayouts,
};
