import type { BlameModel, Kit, VersionRef } from '../../../../src/render/theme/models.ts';
import { remember } from '../../../../src/support/collections.ts';
import { type Html, html } from '../../../../src/support/html.ts';
import { pageHeading } from '../parts.ts';
import { byline, noteText } from './revisions.ts';

type Run = BlameModel['runs'][number];

/** The current text, with who last changed each line. */
export function blame({ page, runs }: BlameModel, kit: Kit): Html {
  const { t } = kit;
  kit.use('history');
  const newest = runs.reduce((highest, run) => Math.max(highest, run.version.version), 1);
  const labels = new Map<VersionRef, Html>();
  const rows = withBlankLinesJoined(runs).map(({ version, firstLine, lines }) => {
    const recency = Math.round((version.version / newest) * 100);
    return html`<div style="--recency:${recency}%">${remember(labels, version, () => label(version, kit))}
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

function label(version: VersionRef, kit: Kit): Html {
  const note = version.note !== null && html` <bdi class="blame-note">${noteText(version)}</bdi>`;
  const link = html`<a href="${kit.root}${version.url}#diff">${kit.t('Version {0}', version.version)}</a>`;
  return html`<p>${link}${note} <span>${byline(version, kit)}</span></p>`;
}

/** The blank lines between paragraphs are mostly as old as the page, and a row for each would bury the rest. */
function withBlankLinesJoined(runs: readonly Run[]): Run[] {
  const joined: (Run & { lines: string[] })[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    if (last && (last.version.version === run.version.version || run.lines.every((line) => line === ''))) {
      for (const line of run.lines) last.lines.push(line);
    } else {
      joined.push({ ...run, lines: [...run.lines] });
    }
  }
  return joined;
}
