import { loadScript, siteUrl, t } from '../../site/shared/site.ts';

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
  if (lastKey !== 'Escape') window.wikigenOpenSearch?.(field.value, lastKey === 'Enter');
}

function loadStyles(url: string): Promise<unknown> {
  return new Promise((settle) => {
    const link = { rel: 'stylesheet', href: siteUrl(url), onload: settle, onerror: settle };
    document.head.append(Object.assign(document.createElement('link'), link));
  });
}
