// Shows the start of a linked page when the pointer or the keyboard rests on the link.
import { remember } from '../../../../../src/support/collections.ts';
import { siteUrl } from '../shared/site.ts';
import { excerptOf } from './excerpt.ts';

const OPEN_AFTER_MS = 350;
/** Long enough for the pointer to cross from the link to its preview. */
const CLOSE_AFTER_MS = 200;
const GAP = 8;
/** Matches the site's own files. A page that lies among them is known by the class of an author's link. */
const OWN_FILE = /^(?:(?:attach|authors|files|folders|history|special|tags)\/|index\.html)/;

const pages = new Map<string, Promise<Document | null>>();
const card = Object.assign(document.createElement('div'), {
  id: 'site-preview',
  className: 'page-preview',
  role: 'tooltip',
});
let wanted: HTMLAnchorElement | null = null;
let described: HTMLAnchorElement | null = null;
let timer: number | undefined;

export function installPreviews(): void {
  document.addEventListener('pointerover', ({ target, pointerType }) => {
    if (pointerType !== 'touch') restOn(card.contains(target as Node) ? described : pageLinkAt(target));
  });
  document.addEventListener('focusin', ({ target }) => {
    const link = pageLinkAt(target);
    if (link?.matches(':focus-visible')) restOn(link);
  });
  document.addEventListener('focusout', () => restOn(null));
  document.documentElement.addEventListener('pointerleave', () => restOn(null));
  document.addEventListener('keydown', ({ key }) => key === 'Escape' && dismiss());
  addEventListener('pagehide', dismiss);
}

function pageLinkAt(target: EventTarget | null): HTMLAnchorElement | null {
  const link = target instanceof Element ? target.closest<HTMLAnchorElement>('main a[href]') : null;
  const root = siteUrl('');
  if (!link?.href.startsWith(root) || link.closest('.page-views')) return null;
  const isHere = [link.pathname, link.pathname.replace(/index\.html$/, '')].includes(location.pathname);
  const isPage = link.matches('.wikipage') || !OWN_FILE.test(link.href.slice(root.length));
  return isPage && !isHere && link.pathname.endsWith('.html') ? link : null;
}

function restOn(link: HTMLAnchorElement | null): void {
  if (link === wanted) return;
  wanted = link;
  clearTimeout(timer);
  if (link === described) return;
  timer = link ? window.setTimeout(() => show(link), OPEN_AFTER_MS) : window.setTimeout(hide, CLOSE_AFTER_MS);
}

async function show(link: HTMLAnchorElement): Promise<void> {
  hide();
  const page = await remember(pages, link.pathname, () => load(link.href));
  const excerpt = page && excerptOf(page, link.hash.slice(1));
  if (!excerpt || link !== wanted) return;
  card.replaceChildren(...excerpt);
  link.closest('main')?.append(card);
  placeBy(link);
  link.setAttribute('aria-describedby', card.id);
  described = link;
}

function hide(): void {
  card.remove();
  described?.removeAttribute('aria-describedby');
  described = null;
}

function dismiss(): void {
  restOn(null);
  hide();
}

/** A parsed document is inert: it runs no script and loads no image. A preview that cannot be had is just absent. */
async function load(url: string): Promise<Document | null> {
  try {
    const response = await fetch(url);
    return response.ok ? new DOMParser().parseFromString(await response.text(), 'text/html') : null;
  } catch {
    return null;
  }
}

/** Below the link if there is room, else above it, and always within the window's width. */
function placeBy(link: HTMLElement): void {
  const anchor = link.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = card;
  const start = document.dir === 'rtl' ? anchor.right - width : anchor.left;
  const left = Math.max(GAP, Math.min(start, document.documentElement.clientWidth - width - GAP));
  const isBelow = anchor.bottom + GAP + height <= innerHeight || anchor.top < GAP + height;
  card.style.left = `${scrollX + left}px`;
  card.style.top = `${scrollY + (isBelow ? anchor.bottom + GAP : anchor.top - GAP - height)}px`;
}
