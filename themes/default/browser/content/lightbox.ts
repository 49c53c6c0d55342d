import { t } from '../site/shared/site.ts';
import { generate, signButton } from '../styles/parts/dom.ts';

interface Picture {
  /** The link or image that is pressed to see it. */
  readonly opener: HTMLElement;
  readonly url: string;
  readonly caption: string;
}

const GALLERIES = '.wg-gallery';
const IMAGE_FILE = /\.(?:png|jpe?g|gif|webp|avif|svg|bmp)$/i;

/** Images, and links to images. A link to another site stays a link: the page loads nothing from there. */
function picturesIn(gallery: Element): Picture[] {
  const pictures: Picture[] = [];
  for (const opener of gallery.querySelectorAll<HTMLElement>('a[href], img:not(a img)')) {
    if (opener.closest(GALLERIES) !== gallery) continue;
    if (opener instanceof HTMLImageElement) pictures.push({ opener, url: opener.src, caption: opener.alt });
    if (opener instanceof HTMLAnchorElement && opener.host === location.host && IMAGE_FILE.test(opener.pathname)) {
      const caption = opener.textContent?.trim() || (opener.querySelector('img')?.alt ?? '');
      pictures.push({ opener, url: opener.href, caption });
    }
  }
  return pictures;
}

function open(pictures: readonly Picture[], start: number): void {
  const image = generate('img');
  const caption = generate('p', { 'aria-live': 'polite' });
  const close = signButton('wg-lightbox-close', t('Close'), '×');
  const dialog = generate('dialog', { class: 'wg-lightbox', 'aria-label': t('Image viewer') }, close, image, caption);
  let at = start;
  const step = (by: number): void => {
    at = (at + by + pictures.length) % pictures.length;
    const picture = pictures[at] as Picture;
    image.src = picture.url;
    image.alt = picture.caption;
    caption.textContent = pictures.length > 1 ? `${picture.caption} (${at + 1}/${pictures.length})` : picture.caption;
  };
  if (pictures.length > 1) {
    const previous = signButton('wg-lightbox-previous', t('Previous image'), '‹');
    const next = signButton('wg-lightbox-next', t('Next image'), '›');
    previous.addEventListener('click', () => step(-1));
    next.addEventListener('click', () => step(1));
    dialog.append(previous, next);
  }
  dialog.addEventListener('keydown', ({ key }) => {
    if (key === 'ArrowLeft' || key === 'ArrowRight') step(key === 'ArrowLeft' ? -1 : 1);
  });
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog || target === close) dialog.close();
  });
  dialog.addEventListener('close', () => dialog.remove());
  step(0);
  document.body.append(dialog);
  dialog.showModal();
}

/** An image becomes a link to itself, which the keyboard can reach. */
function linkFor({ opener, url }: Picture): HTMLElement {
  if (!(opener instanceof HTMLImageElement)) return opener;
  const link = document.createElement('a');
  link.href = url;
  if (opener.alt === '') link.setAttribute('aria-label', t('Enlarge the image'));
  opener.replaceWith(link);
  link.append(opener);
  return link;
}

for (const gallery of document.querySelectorAll(GALLERIES)) {
  const pictures = picturesIn(gallery);
  for (const [at, picture] of pictures.entries()) {
    const link = linkFor(picture);
    link.classList.add('wg-zoom');
    link.addEventListener('click', (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      open(pictures, at);
    });
  }
}
