/** The browser opens and closes the drawers. This also closes one that has served, lost the focus or become a column. */
export function installDrawers(): void {
  for (const button of document.querySelectorAll<HTMLButtonElement>('.site-header [popovertarget]')) {
    const drawer = button.popoverTargetElement;
    if (!(drawer instanceof HTMLElement)) continue;
    const close = (): void => void drawer.togglePopover(false);
    drawer.addEventListener('click', ({ target }) => target instanceof Element && target.closest('a[href]') && close());
    drawer.addEventListener('focusout', ({ relatedTarget: next }) => {
      if (next instanceof Node && next !== button && !drawer.contains(next)) close();
    });
    addEventListener('resize', () => button.offsetParent === null && close());
  }
}

/** Done here and not in the build, so that one rendering of the menu serves every page. */
export function markCurrentPage(): void {
  // The tabs name the page on its other views too, and on index.html, which is a copy of the front page.
  const pageTab = document.querySelector<HTMLAnchorElement>('.page-views a:not(.page-edit)');
  const here = [location, pageTab].map((place) => place && addressOf(place));
  for (const link of document.querySelectorAll<HTMLAnchorElement>('#site-menu a[href]')) {
    if (link.hash === '' && here.includes(addressOf(link))) link.setAttribute('aria-current', 'page');
  }
}

/** A long menu scrolls by itself, and would otherwise start at its top on every page. */
export function revealCurrentPage(): void {
  const menu = document.getElementById('site-menu');
  const reveal = (): void => {
    const current = menu?.querySelector('[aria-current]')?.getBoundingClientRect();
    if (menu && current && current.bottom > innerHeight) menu.scrollTop += current.top - innerHeight / 2;
  };
  reveal();
  menu?.addEventListener('toggle', reveal);
}

/** Hosts may drop `.html` and `index.html` from an address. */
export function addressOf({ host, pathname }: Pick<URL, 'host' | 'pathname'>): string {
  return host + pathname.replace(/\/index\.html$/, '/').replace(/\.html$/, '');
}
