import { type Html, html } from '../../../../src/support/html.ts';
import type { BlameModel, Kit } from '../../../../src/theme/models.ts';
import { pageHeading } from '../parts.ts';
import { byline } from './revisions.ts';

/** The current text, with who last changed each line. */
export function blame({ page, runs }: BlameModel, kit: Kit): Html {
  const { t, root } = kit;
  kit.use('history');
  const newest = runs.reduce((highest, run) => Math.max(highest, run.version.version), 1);
  const rows = runs.map(({ version, firstLine, lines }) => {
    const recency = Math.round((version.version / newest) * 100);
    const note = version.note !== null && html` <bdi class="blame-note">${version.note}</bdi>`;
    const link = html`<a href="${root}${version.url}#diff">${t('Version {0}', version.version)}</a>`;
    return html`<div style="--recency:${recency}%"><p>${link}${note} <span>${byline(version, kit)}</span></p>
      <ol start="${firstLine}">${lines.map((line) => html`<li>${line}</li>`)}</ol></div>`;
  });
  const text =
    runs.length === 0
      ? html`<p class="muted">${t('The page is empty.')}</p>`
      : html`<p class="muted">${t('Who last changed each line. The stronger the stripe, the newer the change.')}</p>
        <div class="blame">${rows}</div>`;
  const content = html`${pageHeading(page, 'lines', kit)}${text}`;
  return kit.layouts.shell({ title: t('{0}, line by line', page.title), content }, kit);
}
