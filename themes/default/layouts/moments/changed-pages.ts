// The list of pages that differ between two moments. The build and the browser share it.
import type { ChangeKind } from '../../../../src/diff/moments.ts';
import type { Kit } from '../../../../src/render/theme/models.ts';
import type { ChangedPage } from '../../../../src/render/theme/moment-models.ts';
import { type Html, html } from '../../../../src/support/html.ts';
import type { Translate } from '../../../../src/support/translate.ts';
import { sizeChangeOf } from '../history/revisions.ts';

type ListKit = Pick<Kit, 't' | 'root'>;

const KINDS: readonly ChangeKind[] = ['added', 'changed', 'renamed', 'removed', 'unknown'];
const MOST_AUTHORS = 2;

/** Without a script, an entry opens to links to its two versions. It needs the widgets `history` and `moments`. */
export function changedPages(pages: readonly ChangedPage[], kit: ListKit): Html {
  return html`<div class="changed-pages">${pages.map((page) => entry(page, kit))}</div>`;
}

/** How many pages there are of each kind. */
export function changeCounts(pages: readonly ChangedPage[], { t }: ListKit): Html {
  const counts = KINDS.map((kind) => {
    const count = pages.filter((page) => page.kind === kind).length;
    return count > 0 && html`<span data-kind="${kind}">${labelOf(kind, t)} <b>${count}</b></span> `;
  });
  return html`<span class="change-counts">${counts}</span>`;
}

function entry(page: ChangedPage, kit: ListKit): Html {
  const { kind, name, title, url, formerName, sizeChange, authors, beforeUrl, afterUrl, remark } = page;
  const { t, root } = kit;
  const label = labelOf(kind, t);
  const path = formerName === null ? name !== title && name : html`${formerName} &rarr; ${name}`;
  const link = (side: string, url: string | null, text: string): Html | false =>
    url !== null && html`<a data-side="${side}" href="${root}${url}">${text}</a> `;
  const links = [
    link('before', beforeUrl, t('Before')),
    link('after', afterUrl, t('After')),
    link('page', url, t('Read the current version')),
  ];
  return html`<details class="changed-page" data-kind="${kind}" data-name="${name}"><summary>${[
    html`<span class="change-sign" role="img" aria-label="${label}" title="${label}"></span>`,
    html`<span class="change-name"><b dir="auto">${title}</b> ${path && html`<bdi>${path}</bdi> `}${remark && html`<i>${remark}</i> `}</span>`,
    authors.length > 0 && authorNames(authors),
    sizeChange !== null && sizeChangeOf(sizeChange, kit),
  ]}</summary><div class="change-bar"><span class="change-links">${links}</span></div></details>`;
}

function authorNames(authors: readonly string[]): Html {
  const shown = authors.slice(0, MOST_AUTHORS).map((author, at) => html`${at > 0 && ', '}<bdi>${author}</bdi>`);
  const others = authors.length > MOST_AUTHORS && ` +${authors.length - MOST_AUTHORS}`;
  return html`<span class="change-authors"${others && html` title="${authors.join(', ')}"`}>${shown}${others}</span>`;
}

export function labelOf(kind: ChangeKind, t: Translate): string {
  const labels = {
    added: t('Added'),
    changed: t('Changed'),
    renamed: t('Renamed'),
    removed: t('Removed'),
    unknown: t('Not known'),
  };
  return labels[kind];
}
