import { crc32 } from 'node:zlib';
import type { Layouts, Paging } from '../../render/theme/models.ts';
import { digest } from '../../support/hash.ts';
import type { EmitContext, Output } from '../emitter.ts';
import { renderLayout } from './layout.ts';

/** One part of a long list. */
export interface ListPart<Item> {
  readonly url: string;
  readonly items: Item[];
  readonly paging: Paging;
}

/** A page of the site that shows a model and belongs to no wiki page. */
export function listOutput<Name extends keyof Layouts>(
  url: string,
  layout: Name,
  model: Parameters<Layouts[Name]>[0],
  context: EmitContext,
): Output {
  const canonical = ['index', 'tags', 'tag', 'folder', 'overview'].includes(layout) ? url : null;
  return {
    url,
    cacheKey: digest(layout + JSON.stringify(model)),
    render: () => renderLayout(layout, model, { url, canonical }, context),
  };
}

/**
 * Cuts a list into parts of `least` items or more. Where a part ends depends on the item there rather than on its
 * position, so one new item changes one part instead of shifting all that follow.
 */
export function paginate<Item extends { name: string }>(
  items: readonly Item[],
  least: number,
  urlOf: (number: number) => string,
  labelOf = (_: Item[], number: number): string => String(number),
): ListPart<Item>[] {
  const parts: Item[][] = [[]];
  for (const [at, item] of items.entries()) {
    const part = parts.at(-1) as Item[];
    part.push(item);
    const isGoodEnd = part.length >= 4 * least || (part.length >= least && crc32(item.name) % least === 0);
    if (isGoodEnd && items.length - at > least / 4) parts.push([]);
  }
  const pages = parts.map((part, at) => ({ label: labelOf(part, at + 1), url: urlOf(at + 1) }));
  return parts.map((part, at) => ({ url: urlOf(at + 1), items: part, paging: { number: at + 1, pages } }));
}
