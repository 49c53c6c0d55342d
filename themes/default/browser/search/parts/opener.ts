import { loadScript, siteUrl, t } from '../../site/shared/site.ts';
import { PHRASE_PARAMETER } from './parameter.ts';

declare global {
  interface Window {
    /** Set by assets/search.js. `typed` is what the reader has typed so far, and `isEntered` whether Enter followed. */
    wikigenOpenSearch?: (typed: string, isEntered: boolean) => void;
  }
}

let isLoading = false;

/** Opens search on `/`, Ctrl-K, Cmd-K or a click on `[data-search]`. Nothing of it is loaded until then. */
export function installSearchOpener(): void {
  document.addEventListener('keydown', (event) => {
    if (isShortcut(event)) open(event);
  });
  document.addEventListener('click', (event) => {
    const wantsNewTab = event.ctrlKey || event.metaKey || event.shiftKey;
    if (!wantsNewTab && event.target instanceof Element && event.target.closest('[data-search]')) open(event);
  });
  // The results page has loaded the script by now, or has failed to.
  if (document.querySelector('[data-search-page]:empty')) reportFailure();
  // Without this script the reader is still at the right section.
  if (new URLSearchParams(location.search).has(PHRASE_PARAMETER)) loadScript('assets/search-phrase.js').catch(() => {});
}

export function failureMessage(): string {
  return t('The search index could not be loaded. Check your connection, or reload the page.');
}

function reportFailure(): void {
  const notice = Object.assign(document.createElement('p'), { className: 'notice', role: 'alert', popover: 'auto' });
  notice.style.cssText = 'margin:5rem auto auto;color:inherit';
  notice.append(failureMessage());
  document.body.append(notice);
  notice.showPopover();
}

function isShortcut({ key, ctrlKey, metaKey, altKey, shiftKey, target }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey) return key === 'k' && !altKey && !shiftKey;
  return key === '/' && !(target instanceof Element && target.closest('input, textarea, select, [contenteditable]'));
}

function open(event: Event): void {
  event.preventDefault();
  if (window.wikigenOpenSearch) window.wikigenOpenSearch('', false);
  else if (!isLoading) void loadAndOpen();
}

/** A real field takes the keys meanwhile, so that pasting and input methods work and a phone raises its keyboard. */
async function loadAndOpen(): Promise<void> {
  isLoading = true;
  const focused = document.activeElement;
  const field = document.createElement('input');
  field.ariaLabel = t('Search');
  field.style.cssText = 'position:fixed;top:0;opacity:0;font-size:16px;pointer-events:none';
  document.body.append(field);
  field.focus();
  let lastKey = '';
  field.addEventListener('keydown', ({ key }) => {
    lastKey = key;
  });

  await Promise.allSettled([loadStyles('assets/search.css'), loadScript('assets/search.js')]);
  isLoading = false;
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  field.remove();
  if (!window.wikigenOpenSearch) reportFailure();
  else if (lastKey !== 'Escape') window.wikigenOpenSearch(field.value, lastKey === 'Enter');
}

function loadStyles(url: string): Promise<unknown> {
  return new Promise((settle) => {
    const link = { rel: 'stylesheet', href: siteUrl(url), onload: settle, onerror: settle };
    document.head.append(Object.assign(document.createElement('link'), link));
  });
}
