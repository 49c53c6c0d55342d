import { hunksOf } from '../../../../src/diff/hunks.ts';
import { diffLines } from '../../../../src/diff/line-diff.ts';
import { type Html, html } from '../../../../src/support/html.ts';
import { localMinute } from '../../../../src/support/time-zone.ts';
import { type DiffView, diffTable, diffTotals } from '../../layouts/history/diff-table.ts';
import { siteUrl, t, timeZone } from '../shared/site.ts';
import type { PageDetails, Version } from './api.ts';

export interface Choice {
  readonly from: Version;
  readonly to: Version;
  readonly view: DiffView;
}

export function choiceForm({ versions }: PageDetails, { from, to, view }: Choice): Html {
  const selected = html` selected`;
  const options = (chosen: Version): Html[] =>
    versions.map((each) => html`<option${each === chosen && selected}>${each.version}</option>`).reverse();
  return html`<form class="compare-form">
    <label>${t('From version')} <select name="from">${options(from)}</select></label>
    <label>${t('to version')} <select name="to">${options(to)}</select></label>
    <label class="compare-view">${t('Layout')} <select name="view">
      <option value="unified">${t('Unified')}</option>
      <option value="split"${view === 'split' && selected}>${t('Side by side')}</option>
    </select></label>
  </form>`;
}

export function comparison({ from, to, view }: Choice): Html {
  const diff = diffLines(from.text, to.text);
  const hunks = hunksOf(diff);
  const sides = html`<div class="compare-sides">${summary(from)}${summary(to)}</div>`;
  if (hunks.length === 0) return html`${sides}<p class="notice">${t('The text is the same.')}</p>`;
  const warning =
    diff.gaveUp && html`<p class="notice">${t('These versions differ too much to match line by line.')}</p>`;
  return html`${sides}<div class="history-bar"><h2>${t('Changes')}</h2>${diffTotals(hunks, t)}</div>
    ${warning}${diffTable(hunks, view, t)}`;
}

function summary({ version, author, lastModified, changeNote, url }: Version): Html {
  const date =
    lastModified === null ? t('date unknown') : html`<time>${localMinute(Date.parse(lastModified), timeZone)}</time>`;
  return html`<p><b><a href="${siteUrl(url)}">${t('Version {0}', version)}</a></b>
    <span><bdi>${author ?? t('unknown author')}</bdi> · ${date}</span>
    <bdi class="muted">${changeNote}</bdi></p>`;
}
