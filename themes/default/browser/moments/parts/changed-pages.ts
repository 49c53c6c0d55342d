// Brings a list of changed pages to life: diffs that load as they are opened, a filter, and a button that opens all.
import { html } from '../../../../../src/support/html.ts';
import { t } from '../../site/shared/site.ts';
import { type Side, showDiff, showNotice } from './page-diff.ts';

/** Gives the version behind the address of an entry's `before` or `after` link. Null if it cannot be had. */
export type LoadSide = (url: string) => Promise<Side | null>;

const LEAST_ENTRIES_FOR_A_FILTER = 8;

/** A diff loads once its entry is open and near the screen, so opening a thousand at once fetches only a few. */
export function loadDiffsOnOpen(list: Element, load: LoadSide): void {
  const started = new WeakSet<Element>();
  const observer = new IntersectionObserver(
    (seen) => {
      for (const { target, isIntersecting } of seen) {
        if (!isIntersecting) continue;
        observer.unobserve(target);
        started.add(target);
        void fill(target, load).then((isDone) => isDone || started.delete(target));
      }
    },
    { rootMargin: '50% 0px' },
  );
  // The event does not bubble.
  list.addEventListener(
    'toggle',
    ({ target: entry }) => {
      if (!(entry instanceof HTMLDetailsElement) || !entry.matches('.changed-page')) return;
      const hasDiff = entry.dataset.kind !== 'unknown' && entry.querySelector('[data-side=before], [data-side=after]');
      if (!entry.open) {
        observer.unobserve(entry);
        // Its heading stuck to the top of the screen, and would now be far above it.
        if (entry.contains(document.activeElement)) entry.scrollIntoView({ block: 'nearest' });
      } else if (hasDiff && !started.has(entry)) {
        entry.ariaBusy = 'true';
        observer.observe(entry);
      }
    },
    true,
  );
}

/** False if it failed, in which case the next opening tries again. */
async function fill(entry: Element, load: LoadSide): Promise<boolean> {
  const links = ['before', 'after'].map((side) => entry.querySelector<HTMLAnchorElement>(`a[data-side=${side}]`));
  const [before = null, after = null] = await Promise.all(links.map((link) => link && load(link.href)));
  entry.ariaBusy = null;
  entry.querySelector('.change-notice')?.remove();
  const hasFailed = (links[0] && !before) || (links[1] && !after);
  if (!hasFailed) showDiff(entry, before, after);
  else if (location.protocol !== 'file:') showNotice(entry, t('The two versions could not be loaded.'));
  else {
    showNotice(
      entry,
      t(
        'Comparing needs a web server, and this site was opened from a folder. Each version still shows its own changes.',
      ),
    );
  }
  return !hasFailed;
}

/** Adds a filter and a button that opens every entry to `bar`. */
export function addListTools(bar: Element, list: Element): void {
  const entries = [...list.querySelectorAll<HTMLDetailsElement>('.changed-page')];
  if (entries.length < 2) return;
  const label = t('Filter the results');
  const filter =
    entries.length >= LEAST_ENTRIES_FOR_A_FILTER &&
    html`<input type="search" placeholder="${label}" aria-label="${label}">`;
  const tools = html`<span class="change-tools">${filter}<button type="button">${t('Open all')}</button></span>`;
  bar.insertAdjacentHTML('beforeend', tools.markup);

  const input = bar.querySelector<HTMLInputElement>('.change-tools input');
  input?.addEventListener('input', () => {
    const words = input.value.toLowerCase().split(/\s+/);
    for (const entry of entries) {
      const text = entry.firstElementChild?.textContent?.toLowerCase() ?? '';
      entry.hidden = !words.every((word) => text.includes(word));
    }
  });
  const button = bar.querySelector('.change-tools button') as Element;
  let areOpen = false;
  button.addEventListener('click', () => {
    areOpen = !areOpen;
    for (const entry of entries) entry.open = areOpen;
    button.textContent = areOpen ? t('Close all') : t('Open all');
  });
}
