/** A section counts as the one being read once its heading is this near the top of the window, in pixels. */
const READING_LINE = 120;

interface Section {
  readonly link: HTMLAnchorElement;
  readonly heading: HTMLElement;
}

/** Marks the outline's entry for the section being read. */
export function followOutline(): void {
  const sections = [...document.querySelectorAll<HTMLAnchorElement>('.page-outline a')].flatMap((link) => {
    const heading = document.getElementById(link.getAttribute('href')?.slice(1) ?? '');
    return heading ? [{ link, heading }] : [];
  });
  if (sections.length === 0) return;
  let marked: HTMLElement | undefined;
  const update = (): void => {
    const link = sectionInView(sections)?.link;
    if (link === marked) return;
    marked?.removeAttribute('aria-current');
    link?.setAttribute('aria-current', 'location');
    if (link) keepInSight(link);
    marked = link;
  };
  for (const event of ['scroll', 'resize', 'hashchange']) addEventListener(event, update, { passive: true });
  update();
}

function sectionInView(sections: readonly Section[]): Section | undefined {
  const topOf = ({ heading }: Section): number => heading.getBoundingClientRect().top;
  const shown = sections.filter(({ heading }) => heading.offsetParent !== null);
  const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
  if (!isAtEnd) return shown.findLast((section) => topOf(section) <= READING_LINE) ?? shown[0];
  // The last headings can never reach the top: prefer the one that the reader asked for.
  return shown.find((section) => section.link.hash === location.hash && topOf(section) >= 0) ?? shown.at(-1);
}

/** Scrolls a long outline alone. `scrollIntoView` would move the page too. */
function keepInSight(link: HTMLElement): void {
  const column = link.closest('#site-aside');
  if (column) column.scrollTop = link.offsetTop - column.clientHeight / 2;
}
