// Notes that suggest a setting, when a JSPWiki page folder looks as if it was built without a part of its server.

import type { Settings } from '../config/settings.ts';
import { layoutOf } from '../repository/layouts/layouts.ts';
import { note, type Problem } from '../support/problems.ts';
import type { PageSummary } from '../wiki/summary.ts';
import type { PageRecord } from './incremental/page-record.ts';

const FEWEST_IMAGE_LINKS = 3;
/** JSPWiki shows only PNG files as images, unless its settings name more. Most servers' did. */
const OTHER_IMAGE = /\.(?:jpe?g|gif|svg|webp)$/i;

/** `problems` are all the others that the build found. */
export function setupHints(
  problems: readonly Problem[],
  records: ReadonlyMap<string, PageRecord>,
  settings: Settings,
): Problem[] {
  const withAttachments = Array.from(records.values(), ({ summary }) => summary).filter(
    ({ attachments }) => attachments.length > 0,
  );
  if (withAttachments.length > 0) return imagesHint(withAttachments, settings);
  if (!problems.some(({ code }) => code === 'dead-attachment')) return [];
  return layoutOf(settings).findLostAttachments?.(new Set(records.keys()), settings) ?? [];
}

function imagesHint(pages: readonly PageSummary[], { links }: Settings): Problem[] {
  if (!links.assumesInlineImages) return [];
  const images = pages
    .filter(({ syntax, refusal }) => syntax === 'jspwiki' && refusal === null)
    .flatMap((page) => page.links.filter((link) => OTHER_IMAGE.test(link)));
  if (images.length < FEWEST_IMAGE_LINKS) return [];
  const endings = new Set(images.map((image) => image.slice(image.lastIndexOf('.')).toLowerCase()));
  const patterns = ['.png', ...[...endings].sort()].map((ending) => `"*${ending}"`).join(', ');
  const cause = `${images.length} links to images are shown as links, because JSPWiki shows only *.png in place unless its settings say more.`;
  const remedy = `Give the server's settings with --properties, or set "inlineImages": [${patterns}].`;
  return [note('images-not-inline', null, `${cause} ${remedy}`)];
}
