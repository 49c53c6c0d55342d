// Fills special/what-changed.html?from=<moment>&to=<moment>, and keeps that address in step with the choice.
import type { ChangedPage } from '../../../../src/diff/moments.ts';
import { type Html, html } from '../../../../src/support/html.ts';
import { changesBetween, type Timeline } from '../../../../src/wiki/timeline.ts';
import { changeCounts, changedPages } from '../../layouts/moments/changed-pages.ts';
import { siteUrl, t } from '../site/shared/site.ts';
import { addListTools, loadDiffsOnOpen } from './parts/changed-pages.ts';
import { type Choice, defaultChoice, momentOf, NOW } from './parts/choices.ts';
import { loadTimeline } from './parts/data.ts';
import { loadVersion } from './parts/load-version.ts';
import { Picker } from './parts/picker.ts';

const kit = { t, root: siteUrl('.') };

async function start(frame: HTMLElement): Promise<void> {
  const timeline = await loadTimeline();
  if (!timeline) {
    frame.innerHTML = notice(t('The two versions could not be loaded.')).markup;
    return;
  }
  const result = document.createElement('div');
  const show = (choice: Choice): void => {
    history.replaceState(null, '', `?${new URLSearchParams(choice)}`);
    picker.show(choice);
    draw(result, timeline, choice);
  };
  const picker = new Picker(timeline, show);
  frame.append(picker.form, result);
  loadDiffsOnOpen(result, loadVersion);

  const query = new URLSearchParams(location.search);
  const usual = defaultChoice(timeline);
  const asked = { from: query.get('from') ?? usual.from, to: query.get('to') ?? (query.has('from') ? NOW : usual.to) };
  const unknown = Object.values(asked).find((value) => !momentOf(value, 'from', timeline));
  show(unknown === undefined ? asked : usual);
  if (unknown !== undefined)
    result.insertAdjacentHTML('afterbegin', notice(t('“{0}” is neither a release nor a date.', unknown)).markup);
}

function draw(result: Element, timeline: Timeline, { from, to }: Choice): void {
  const [earlier, later] = [momentOf(from, 'from', timeline), momentOf(to, 'to', timeline)];
  if (!earlier || !later) return;
  const changes = changesBetween(timeline, earlier, later);
  const known = changes.filter(({ kind }) => kind !== 'unknown');
  const unknown = changes.filter(({ kind }) => kind === 'unknown');
  const limits =
    timeline.isCompact &&
    html`<p class="muted">${t('This site keeps old versions as source only, so it cannot show the pages of a release, or rendered diffs.')}</p>`;
  const nothing = changes.length === 0 && html`<p class="change-none">${t('No page changed.')}</p>`;
  result.innerHTML = html`<div class="change-summary"><span role="status">${changeCounts(changes, kit)}</span></div>
    ${known.length > 0 && changedPages(known, kit)}${nothing}${unknownPages(unknown)}${limits}`.markup;

  const list = result.querySelector(':scope > .changed-pages');
  if (list) addListTools(result.firstElementChild as Element, list);
  if (known.length === 1) list?.querySelector('details')?.setAttribute('open', '');
}

function unknownPages(pages: readonly ChangedPage[]): Html | false {
  const reason = t('These pages may have changed too. It is not known which version they had at the time.');
  return pages.length > 0 && html`<p class="muted">${reason}</p>${changedPages(pages, kit)}`;
}

function notice(message: string): Html {
  return html`<p class="notice" role="status">${message}</p>`;
}

const frame = document.getElementById('what-changed');
if (frame) void start(frame);
