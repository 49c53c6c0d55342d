// The markup of a diff. The build and the browser's compare page share it, so it imports nothing of Node's.
import { sideBySide } from '../../../../src/diff/side-by-side.ts';
import type { DiffLine, Hunk } from '../../../../src/diff/types.ts';
import { escapeHtml, Html, html } from '../../../../src/support/html.ts';
import type { Translate } from '../../../../src/support/translate.ts';

export type DiffView = 'unified' | 'split';

/** A change of one character, such as a comma, would be overlooked without a stronger mark. */
const TINY = /^\s?.\s?$/u;

export function diffTable(hunks: readonly Hunk[], view: DiffView, t: Translate): Html {
  const groups = hunks.map((hunk) => {
    const title = html`<th colspan="${view === 'split' ? 4 : 3}" scope="rowgroup">${hunkTitle(hunk, t)}</th>`;
    const rows =
      view === 'split'
        ? sideBySide(hunk.lines).map(
            ([left, right]) => `<tr>${half(left, 'oldNumber')}${half(right, 'newNumber')}</tr>`,
          )
        : hunk.lines.map(unifiedRow);
    return html`<tbody><tr>${title}</tr>${new Html(rows.join(''))}</tbody>`;
  });
  return html`<table class="diff-table diff-${view}">${groups}</table>`;
}

/** How many lines were added and removed. */
export function diffTotals(hunks: readonly Hunk[], t: Translate): Html {
  const added = hunks.reduce((sum, hunk) => sum + hunk.added, 0);
  const removed = hunks.reduce((sum, hunk) => sum + hunk.removed, 0);
  const label = t('Lines added: {0}. Lines removed: {1}.', added, removed);
  return html`<span class="diff-totals" role="img" aria-label="${label}"><b>+${added}</b> <b>&minus;${removed}</b></span>`;
}

function hunkTitle({ line, removed, added }: Hunk, t: Translate): string {
  if (removed === 0) {
    return added === 1 ? t('At line {0} added one line', line) : t('At line {0} added {1} lines', line, added);
  }
  if (added === 0) {
    return removed === 1 ? t('At line {0} removed one line', line) : t('At line {0} removed {1} lines', line, removed);
  }
  return removed === 1 ? t('At line {0} changed one line', line) : t('At line {0} changed {1} lines', line, removed);
}

// Rows are joined as strings, because a large wiki has hundreds of thousands of them.
function unifiedRow(line: DiffLine): string {
  return `<tr${classOf(line)}><td>${line.oldNumber ?? ''}</td><td>${line.newNumber ?? ''}</td><td>${textOf(line)}</td></tr>`;
}

function half(line: DiffLine | undefined, side: 'oldNumber' | 'newNumber'): string {
  if (!line) return '<td class="absent"></td><td class="absent"></td>';
  return `<td${classOf(line)}>${line[side]}</td><td${classOf(line)}>${textOf(line)}</td>`;
}

function classOf({ kind }: DiffLine): string {
  return kind === 'same' ? '' : ` class="${kind}"`;
}

function textOf({ kind, segments }: DiffLine): string {
  const tag = kind === 'added' ? 'ins' : 'del';
  let markup = '';
  for (const { text, changed } of segments) {
    const escaped = escapeHtml(text);
    markup += changed ? `<${tag}${TINY.test(text) ? ' class="tiny"' : ''}>${escaped}</${tag}>` : escaped;
  }
  return markup;
}
