// In the compact format, the browser draws history from a page's JSON, which has every version's text. A page with a
// long history also gets it in parts, so that a reader of one diff need not download all of it.
import type { Settings } from '../../config/settings.ts';
import { type Delta, deltaOf } from '../../diff/deltas.ts';
import { digest } from '../../support/hash.ts';
import { SPLIT_HISTORIES, splitUrls } from '../../wiki/compact-urls.ts';
import type { Emitter, Output } from '../emitter.ts';
import type { PublishedPage } from '../pages/published-page.ts';
import type { Version } from '../pages/published-versions.ts';
import { infoModel } from './history-table.ts';
import type { PageChanges } from './page-changes.ts';

/** Up to this size, all versions together are a small download. */
const MOST_BYTES_UNSPLIT = 250_000;
/** A part ends when its later versions have added this many characters to its first. */
const MOST_ADDED_IN_A_PART = 60_000;

/** Each version's text, as a delta from the one before it in the part. */
type Part = [version: number, delta: Delta][];

export function isSplit({ versions }: PublishedPage, { historyFormat }: Settings): boolean {
  if (historyFormat !== 'compact' || versions.length === 1) return false;
  return versions.reduce((sum, { row }) => sum + row.size, 0) > MOST_BYTES_UNSPLIT;
}

export const emitSplitHistory: Emitter<PublishedPage> = (page, context) => {
  if (!isSplit(page, context.settings)) return [];
  const parts = partsOf(page.versions);
  const firstVersions = parts.map((part) => part[0]?.[0]);
  return [
    {
      url: splitUrls.contents(page.slug),
      cacheKey: digest(page.historyFingerprint + JSON.stringify(page.attachments.models)),
      render: () => JSON.stringify({ history: infoModel(page, context), firstVersions }),
    },
    ...parts.map((part, at) => jsonOutput(splitUrls.part(page.slug, at + 1), part)),
  ];
};

/** Tells the browser which pages have their history in parts. */
export const emitSplitList: Emitter<readonly PageChanges[]> = (pages, { settings }) => {
  const slugs = pages.flatMap(({ slug, isSplit }) => (isSplit ? slug : [])).sort();
  return settings.historyFormat === 'compact' ? [jsonOutput(SPLIT_HISTORIES, slugs)] : [];
};

function partsOf(versions: readonly Version[]): Part[] {
  const parts: Part[] = [];
  let added = 0;
  for (const [at, { row, text }] of versions.entries()) {
    const part = parts.at(-1);
    const delta = deltaOf(text, versions[at - 1]?.text ?? '');
    added += JSON.stringify(delta).length;
    if (part && added <= MOST_ADDED_IN_A_PART) part.push([row.version, delta]);
    else {
      parts.push([[row.version, deltaOf(text, '')]]);
      added = 0;
    }
  }
  return parts;
}

function jsonOutput(url: string, value: unknown): Output {
  const text = JSON.stringify(value);
  return { url, cacheKey: digest(text), render: () => text };
}
