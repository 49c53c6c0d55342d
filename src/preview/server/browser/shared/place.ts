// Brings an author back to what they were looking at: the same tabs and folds open, at the same scroll position.

const STORAGE_KEY = 'wikigen-preview-place';

interface Place {
  readonly left: number;
  readonly top: number;
  /** By the keys that `switches` gives. */
  readonly open: readonly [key: string, isOpen: boolean][];
}

/** The page's tabs and folds. Each goes by its label and a count among those with that label, which most edits leave alone. */
function switches(): Map<string, Element> {
  const found = new Map<string, Element>();
  const counts = new Map<string, number>();
  for (const element of document.querySelectorAll('main :is([role="tab"], details)')) {
    const label = `${element.tagName} ${(element.querySelector('summary') ?? element).textContent}`;
    const count = (counts.get(label) ?? 0) + 1;
    counts.set(label, count);
    found.set(`${count} ${label}`, element);
  }
  return found;
}

function save(): void {
  const open = Array.from(switches(), ([key, element]): Place['open'][number] => [
    key,
    element.matches('[open], [aria-selected="true"]'),
  ]);
  sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ left: scrollX, top: scrollY, open } satisfies Place));
}

function restore(): void {
  const saved = sessionStorage.getItem(STORAGE_KEY);
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (saved === null || arrival?.type !== 'reload') return;
  const { left, top, open } = JSON.parse(saved) as Place;
  const elements = switches();
  for (const [key, isOpen] of open) {
    const element = elements.get(key);
    if (element instanceof HTMLDetailsElement) element.open = isOpen;
    // A click would switch the tabs that are linked to this one, too.
    else if (isOpen)
      document.getElementById(element?.getAttribute('aria-controls') ?? '')?.dispatchEvent(new Event('beforematch'));
  }
  scrollTo({ left, top, behavior: 'instant' });
}

export function keepPlaceOverReloads(): void {
  // A page that is reloaded again before it has loaded has no place of its own yet.
  addEventListener('load', () => {
    restore();
    addEventListener('pagehide', save);
  });
}
