import type { Callout } from '../markup/tree.ts';
import { escapeHtml } from '../support/html.ts';
import type { Translate } from '../support/translate.ts';
import { tag } from './tags.ts';

/** The theme's few looks, by the kinds that GitHub, Obsidian and MkDocs know. Any other kind looks like a note. */
const LOOKS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    tip: 'tip hint success check done new',
    important: 'important example',
    warning: 'warning attention question help faq highlight',
    danger: 'danger caution error failure fail missing bug',
    plain: 'quote cite details',
  }).flatMap(([look, kinds]) => kinds.split(' ').map((kind) => [kind, look] as const)),
);

/** `title` and `body` are HTML. Without a title of its own, a call-out is headed by its kind. */
export function calloutHtml(callout: Callout, title: string, body: string, translate: Translate): string {
  const { kind, fold, isUntitled } = callout;
  const heading = title || `<span data-generated>${escapeHtml(labelOf(kind, translate))}</span>`;
  const attributes = {
    class: `wg-callout wg-callout-${LOOKS.get(kind) ?? 'note'}`,
    'data-callout': kind,
    open: fold === 'open' ? '' : undefined,
  };
  const header = isUntitled && !fold ? '' : tag(fold ? 'summary' : 'p', { class: 'wg-callout-title' }, heading);
  return tag(fold ? 'details' : 'div', attributes, header + body);
}

/** A kind's name is its phrase, so an owner can also translate kinds that wikigen does not know. */
function labelOf(kind: string, translate: Translate): string {
  return translate(kind.charAt(0).toUpperCase() + kind.slice(1).replace(/[-_]/g, ' '));
}
