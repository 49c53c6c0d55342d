// Black drawings on a clear ground vanish in the dark scheme. Only their pixels tell which images those are.

/** In pixels. A larger bitmap is a photograph or a screenshot, and slow to read. */
const LARGEST_BITMAP = 300_000;
const LARGEST_ICON_HEIGHT = 48;
const SAMPLE_SIDE = 32;

/** What content.css does to an image: it inverts one that is all black, and puts a light ground behind others. */
type Remedy = 'invert' | 'ground' | 'none';

/** To be called while the scheme is dark, because an SVG file may have colours of its own for that. */
export function markDarkImages(): void {
  for (const image of document.querySelectorAll<HTMLImageElement>('main img:not([data-in-dark])')) {
    const mark = (): void => image.setAttribute('data-in-dark', remedyFor(image));
    if (image.complete) mark();
    else image.addEventListener('load', mark, { once: true });
  }
}

function remedyFor(image: HTMLImageElement): Remedy {
  const isSvg = /\.svg(?:$|[?#])/i.test(image.currentSrc);
  if (!isSvg && image.naturalWidth * image.naturalHeight > LARGEST_BITMAP) return 'none';
  const pixels = sampleOf(image);
  if (!pixels) return isSvg && image.height <= LARGEST_ICON_HEIGHT ? 'ground' : 'none';
  let [drawn, black] = [0, 0];
  for (let at = 0; at < pixels.length; at += 4) {
    const [red = 0, green = 0, blue = 0, opacity = 0] = pixels.subarray(at, at + 4);
    drawn += opacity / 255;
    if (Math.max(red, green, blue) < 80) black += opacity / 255;
  }
  if (drawn > 0.9 * SAMPLE_SIDE ** 2) return 'none';
  if (black > 0.98 * drawn) return 'invert';
  return isSvg && black > 0.2 * drawn ? 'ground' : 'none';
}

/** Undefined for an image that a page may not read: one from another site, or any on file://. */
function sampleOf(image: HTMLImageElement): Uint8ClampedArray | undefined {
  try {
    const canvas = new OffscreenCanvas(SAMPLE_SIDE, SAMPLE_SIDE).getContext('2d');
    canvas?.drawImage(image, 0, 0, SAMPLE_SIDE, SAMPLE_SIDE);
    return canvas?.getImageData(0, 0, SAMPLE_SIDE, SAMPLE_SIDE).data;
  } catch {
    return undefined;
  }
}
