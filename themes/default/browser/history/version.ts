// Adds the choice between the source diff and the rendered one to a version's page, and remembers it.
import { once } from '../../../../src/support/collections.ts';
import { html } from '../../../../src/support/html.ts';
import { t } from '../site/shared/site.ts';
import { renderedDiff } from './parts/rendered/diff.ts';

const STORAGE_KEY = 'wikigen-diff';

function addViewSwitch(bar: Element, table: HTMLElement, previousUrl: string): void {
  const buttons = html`<div class="diff-switch" role="group" aria-label="${t('Layout')}">
    <button type="button" value="source">${t('Source')}</button><button type="button" value="rendered">${t('Rendered')}</button></div>`;
  bar.insertAdjacentHTML('beforeend', buttons.markup);
  const rendered = document.createElement('div');
  table.after(rendered);
  const draw = once(async () => rendered.append(await renderedDiff(previousUrl, location.href.replace(/#.*/, ''))));

  const show = (view: string): void => {
    for (const button of bar.querySelectorAll('button')) button.ariaPressed = String(button.value === view);
    table.hidden = view === 'rendered';
    rendered.hidden = !table.hidden;
    if (table.hidden) void draw();
  };
  for (const button of bar.querySelectorAll('button')) {
    button.addEventListener('click', () => {
      show(button.value);
      storage()?.setItem(STORAGE_KEY, button.value);
    });
  }
  // A link to one end of a move needs the table.
  show((!location.hash.startsWith('#move:') && storage()?.getItem(STORAGE_KEY)) || 'source');
}

/** Null where the reader has turned storage off. */
function storage(): Storage | null {
  try {
    return localStorage;
  } catch {
    return null;
  }
}

const bar = document.querySelector('#diff > .history-bar');
const table = document.querySelector<HTMLElement>('#diff > .diff-table');
// The heading links to the parent if that is not the previous version.
const previous =
  bar?.querySelector<HTMLAnchorElement>('h2 > a') ?? document.querySelector('.version-banner a[rel=prev]');
// A page on disk may not read another.
if (bar && table && previous && location.protocol !== 'file:') addViewSwitch(bar, table, previous.href);
