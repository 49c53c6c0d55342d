// The files that say which shards and pages there are.
import type { Output } from '../emit/emitter.ts';
import { append } from '../support/collections.ts';
import { digest } from '../support/hash.ts';
import {
  dataScript,
  FIELDS,
  IDS_PER_BLOCK,
  type Manifest,
  type PageBlock,
  type PageRow,
  searchUrls,
} from './format.ts';
import type { IndexedPage } from './pages.ts';
import { encodeIds, encodeNumbers } from './postings.ts';
import type { ShardPlan } from './shards.ts';

/** `pages` are in order of id, here and below. */
export function manifestOutput(
  pages: readonly IndexedPage[],
  shards: readonly ShardPlan[],
  spellingBuckets: number,
): Output {
  const manifest: Manifest = {
    shards: shards.map(({ firstKey, name }) => [firstKey, name]),
    spellingBuckets,
    ids: encodeIds(pages.map(({ id }) => id)),
    lengths: FIELDS.map((_name, field) => encodeNumbers(pages.map(({ lengths }) => lengths[field] as number))),
  };
  const script = dataScript(searchUrls.manifest, manifest);
  return { url: searchUrls.manifest, cacheKey: digest(script), render: () => script };
}

export function pageBlockOutputs(pages: readonly IndexedPage[]): Output[] {
  const blocks = new Map<number, IndexedPage[]>();
  for (const page of pages) append(blocks, Math.floor(page.id / IDS_PER_BLOCK), page);
  return Array.from(blocks, ([block, members]) => {
    const url = searchUrls.pages(block);
    const source = digest(new Uint8Array(new Int32Array(members.map(({ hash }) => hash)).buffer));
    return { url, cacheKey: source, render: () => dataScript(url, blockOf(members)) };
  });
}

function blockOf(pages: readonly IndexedPage[]): PageBlock {
  const rowOf = ({ title, slug, aliases }: IndexedPage): PageRow =>
    slug === title && aliases.length === 0 ? title : [title, slug, ...aliases];
  return [encodeIds(pages.map(({ id }) => id)), pages.map(rowOf)];
}
