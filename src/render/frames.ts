// Frames in sanitized HTML. Only those from the origins that the owner names are kept.

export const FRAME_TAG = 'iframe';

/** What a player or a map needs. A frame cannot lead the reader's tab elsewhere, or ask for a camera or a location. */
const PERMISSIONS = {
  sandbox: 'allow-scripts allow-same-origin allow-forms allow-presentation allow-popups allow-popups-to-escape-sandbox',
  allow: 'fullscreen; picture-in-picture; encrypted-media',
  loading: 'lazy',
};

/** A frame's start tag, the link that `frameLinks` put in it, and a text for browsers without frames. */
const FRAME_WITH_FALLBACK = /(<iframe [^>]*>)(?:<a [^>]*>[^<]*<\/a>)?(?:[^<]*(?=<\/iframe>))?|<\/?iframe>/g;

interface Tag {
  readonly tagName: string;
  readonly attribs: Record<string, string>;
}

/**
 * A frame from any other origin loses its attributes, and then `withEmptyFrames` leaves only its content. If it got a
 * name that is not allowed instead, sanitize-html would use that name in the next element's end tag.
 */
export function safeFrame({ name, ...attributes }: Record<string, string>, origins: readonly string[]): Tag {
  const address = (attributes.src ?? '').trim().replace(/^\/\//, 'https://');
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !origins.includes(url.origin)) return { tagName: FRAME_TAG, attribs: {} };
  return { tagName: FRAME_TAG, attribs: { ...attributes, src: url.href, ...PERMISSIONS } };
}

/**
 * Closes each frame of sanitized HTML at once. A browser shows nothing of what is inside a frame, so one that lacks its
 * end tag would hide the rest of the page.
 */
export function withEmptyFrames(html: string): string {
  return html.replace(FRAME_WITH_FALLBACK, (_, start?: string) => (start ? `${start}</iframe>` : ''));
}
