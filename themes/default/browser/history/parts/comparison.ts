import { buildHunks } from '../../../../../src/diff/hunks.ts';
import { diffLines } from '../../../../../src/diff/line-diff.ts';
import { type Html, html } from '../../../../../src/support/html.ts';
import { localMinute } from '../../../../../src/support/time-zone.ts';
import { type DiffLayout, diffTable, diffTotals } from '../../../layouts/history/diff-table.ts';
import { siteUrl, t, timeZone } from '../../site/shared/site.ts';
import type { PageVersions, Version } from './api.ts';

type View = DiffLayout | 'rendered';

export interface Choice {
  readonly from: Version;
  readonly to: Version;
  readonly view: View;
}

/** The rendered view is made from the versions' own pages, which a site with compact history does not have. */
export function viewsOf(page: PageVersions): View[] {
  return page.history ? ['unified', 'split'] : ['unified', 'split', 'rendered'];
}

export function choiceForm(page: PageVersions, { from, to, view }: Choice): Html {
  const { versions } = page;
  const labels = { unified: t('Unified'), split: t('Side by side'), rendered: t('Rendered') };
  const selected = html` selected`;
  const options = (chosen: Version): Html[] =>
    versions.map((each) => html`<option${each === chosen && selected}>${each.version}</option>`).reverse();
  const views = viewsOf(page).map(
    (each) => html`<option value="${each}"${each === view && selected}>${labels[each]}</option>`,
  );
  return html`<form class="compare-form">
    <label>${t('From version')} <select name="from">${options(from)}</select></label>
    <label>${t('to version')} <select name="to">${options(to)}</select></label>
    <label class="compare-view">${t('Layout')} <select name="view">${views}</select></label>
  </form>`;
}

export function comparison({ from, to, view }: Choice, fromText: string, toText: string): Html {
  const diff = diffLines(fromText, toText);
  const hunks = buildHunks(diff);
  const sides = html`<div class="compare-sides">${summary(from)}${summary(to)}</div>`;
  if (hunks.length === 0) return html`${sides}<p class="notice">${t('The text is the same.')}</p>`;
  const warning =
    diff.exceededLimit && html`<p class="notice">${t('These versions differ too much to match line by line.')}</p>`;
  return html`${sides}<div class="history-bar"><h2>${t('Changes')}</h2>${diffTotals(hunks, t)}</div>
    ${view !== 'rendered' && [warning, diffTable(hunks, view, t)]}`;
}

function summary({ version, author, lastModified, changeNote, url }: Version): Html {
  const date =
    lastModified === null ? t('date unknown') : html`<time>${localMinute(Date.parse(lastModified), timeZone)}</time>`;
  return html`<p><b><a href="${siteUrl(url)}">${t('Version {0}', version)}</a></b>
    <span><bdi>${author ?? t('unknown author')}</bdi> · ${date}</span>
    <bdi class="muted">${changeNote}</bdi></p>`;
}
