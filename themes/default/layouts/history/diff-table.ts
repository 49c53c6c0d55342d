// The markup of a diff. The build and the browser share it, so it imports nothing of Node's.
import { sideBySide } from '../../../../src/diff/side-by-side.ts';
import type { DiffLine, Hunk } from '../../../../src/diff/types.ts';
import { escapeHtml, Html, html } from '../../../../src/support/html.ts';
import type { Translate } from '../../../../src/support/translate.ts';

export type DiffLayout = 'unified' | 'split';

/** A change of one character, such as a comma, would be overlooked without a stronger mark. */
const TINY = /^\s?.\s?$/u;

export function diffTable(hunks: readonly Hunk[], layout: DiffLayout, t: Translate): Html {
  const groups = hunks.map((hunk) => {
    const title = html`<th colspan="${layout === 'split' ? 4 : 3}" scope="rowgroup">${hunkTitle(hunk, t)}</th>`;
    const rows =
      layout === 'split'
        ? sideBySide(hunk.lines).map(
            ({ left, right }) => `<tr>${halfRow(left, 'oldNumber', t)}${halfRow(right, 'newNumber', t)}</tr>`,
          )
        : hunk.lines.map((line) => unifiedRow(line, t));
    return html`<tbody><tr>${title}</tr>${new Html(rows.join(''))}</tbody>`;
  });
  return html`<table class="diff-table diff-${layout}">${groups}</table>`;
}

/** How many lines were added and removed, and how many moved. */
export function diffTotals(hunks: readonly Hunk[], t: Translate): Html {
  const count = (kind: DiffLine['kind'], isMoved: boolean): number =>
    hunks.reduce(
      (sum, { lines }) => sum + lines.filter((line) => line.kind === kind && (line.move !== null) === isMoved).length,
      0,
    );
  const [added, removed, moved] = [count('added', false), count('removed', false), count('added', true)];
  const label = t('Lines added: {0}. Lines removed: {1}.', added, removed);
  const totals = html`<span class="diff-totals" role="img" aria-label="${label}"><b>+${added}</b> <b>&minus;${removed}</b></span>`;
  return moved === 0 ? totals : html`${totals} <span class="diff-moves">${t('Lines moved: {0}', moved)}</span>`;
}

function hunkTitle({ line, removed, added, lines }: Hunk, t: Translate): string {
  const isBlank = ({ segments }: DiffLine): boolean => segments.every(({ text }) => text === '');
  if (lines.some(({ move }) => move) && lines.every((each) => each.kind === 'same' || each.move || isBlank(each))) {
    return t('At line {0} moved text', line);
  }
  if (removed === 0) {
    return added === 1 ? t('At line {0} added one line', line) : t('At line {0} added {1} lines', line, added);
  }
  if (added === 0) {
    return removed === 1 ? t('At line {0} removed one line', line) : t('At line {0} removed {1} lines', line, removed);
  }
  return removed === 1 ? t('At line {0} changed one line', line) : t('At line {0} changed {1} lines', line, removed);
}

// Rows are joined as strings, because a large wiki has hundreds of thousands of them.
function unifiedRow(line: DiffLine, t: Translate): string {
  return `<tr${classOf(line)}><td>${line.oldNumber ?? ''}</td><td>${line.newNumber ?? ''}</td><td>${textOf(line, t)}</td></tr>`;
}

function halfRow(line: DiffLine | undefined, side: 'oldNumber' | 'newNumber', t: Translate): string {
  if (!line) return '<td class="absent"></td><td class="absent"></td>';
  return `<td${classOf(line)}>${line[side]}</td><td${classOf(line)}>${textOf(line, t)}</td>`;
}

function classOf({ kind, move }: DiffLine): string {
  return kind === 'same' ? '' : ` class="${kind}${move ? ' moved' : ''}"`;
}

function textOf(line: DiffLine, t: Translate): string {
  const tag = line.kind === 'added' ? 'ins' : 'del';
  let markup = moveLink(line, t);
  for (const { text, changed } of line.segments) {
    const escaped = escapeHtml(text);
    markup += changed ? `<${tag}${TINY.test(text) ? ' class="tiny"' : ''}>${escaped}</${tag}>` : escaped;
  }
  return markup;
}

/** The first line at each end of a move links to the other end. No heading's id has a colon, so these are free. */
function moveLink({ kind, move }: DiffLine, t: Translate): string {
  if (!move?.isFirstLine) return '';
  const [from, to] = [`move:${move.id}:from`, `move:${move.id}:to`];
  const link =
    kind === 'removed'
      ? html`<a class="move-link" id="${from}" href="#${to}">${t('Moved to line {0}', move.otherLine)}</a>`
      : html`<a class="move-link" id="${to}" href="#${from}">${t('Moved from line {0}', move.otherLine)}</a>`;
  return link.markup;
}
