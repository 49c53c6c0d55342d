/** Has `open` uncover whatever a link or the address points at, and then scrolls there. */
export function revealTargets(open: (target: Element) => void): void {
  const reveal = (hash: string, scrolls: boolean): void => {
    const target = elementAt(hash);
    if (!target) return;
    open(target);
    if (scrolls) target.scrollIntoView();
  };
  // After a reload or a step back, the browser restores the reader's place.
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  reveal(location.hash, arrival?.type === 'navigate');
  addEventListener('hashchange', () => reveal(location.hash, true));
  // A link to the address that is already shown changes no hash.
  document.addEventListener('click', ({ target }) => {
    const link = target instanceof Element ? target.closest('a') : null;
    if (link?.href === location.href) reveal(link.hash, false);
  });
}

export function elementAt(hash: string): Element | null {
  const id = hash.slice(1);
  try {
    return id === '' ? null : (document.getElementById(id) ?? document.getElementById(decodeURIComponent(id)));
  } catch {
    return null;
  }
}
