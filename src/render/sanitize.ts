import { lazyPackage } from '../support/lazy.ts';
import { LIMITS, LimitExceeded } from '../support/limits.ts';
import { FRAME_TAG, safeFrame, withEmptyFrames } from './frames.ts';
import { SAFE_TAGS, safeAttribute, VOID_TAGS } from './safe.ts';

const sanitizeHtml = lazyPackage<typeof import('sanitize-html')>('sanitize-html');

const words = (list: string): string[] => list.split(/\s+/);

/** The HTML of twenty years ago, which is harmless and still shows. */
const OLD_TAGS = words('acronym big center font strike tt');
const OLD_ATTRIBUTES = new Set(words('align bgcolor border cellpadding cellspacing clear color face nowrap valign'));

/** MathML that only lays out. It leaves out `annotation-xml` and `mglyph`, which change how a browser parses. */
const MATH_TAGS = new Set(
  words(`math annotation menclose merror mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts mroot mrow ms
    mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover none semantics`),
);
const MATH_ATTRIBUTES = new Set(
  words(`accent accentunder columnalign columnlines columnspacing columnspan depth display displaystyle fence form
    largeop linebreak linethickness lspace mathbackground mathcolor mathsize mathvariant maxsize minsize movablelimits
    notation rowlines rowspacing rspace scriptlevel separator stretchy symmetric voffset`),
);

const ALLOWED_TAGS = [...SAFE_TAGS, ...OLD_TAGS, ...MATH_TAGS];

/** The parser keeps a note of each of these until it reads an end tag of that name, even if the element ends earlier. */
const FOREIGN_TAGS = new Set(words('math svg mi mo mn ms mtext annotation-xml foreignobject desc title'));

/** For a caller that needs to know how the HTML was read. */
export interface Observer {
  /** An element has ended without an end tag of its own. */
  onImpliedEnd?(): void;
  /** `parent` is the innermost element around the text, if there is one. */
  onText?(text: string, parent: string | undefined): void;
}

export interface SanitizeOptions extends Observer {
  /** The origins whose frames are kept. */
  readonly frameOrigins?: readonly string[];
}

/**
 * Cleans and balances HTML in which the author's own tags stand between ours.
 * Throws LimitExceeded if too many of them are left open.
 */
export function sanitize(html: string, nofollow: boolean, options: SanitizeOptions = {}): string {
  const { frameOrigins = [], ...observer } = options;
  let open = 0;
  const clean = sanitizeHtml()(html, {
    onOpenTag() {
      if (++open <= LIMITS.openTags) return;
      throw new LimitExceeded(`Over ${LIMITS.openTags} HTML tags are open at once. Add their end tags.`);
    },
    onCloseTag(name, isImplied) {
      if (!isImplied || !FOREIGN_TAGS.has(name)) open--;
      if (isImplied && !VOID_TAGS.has(name)) observer.onImpliedEnd?.();
    },
    textFilter(text, parent) {
      observer.onText?.(text, parent);
      return text;
    },
    allowedTags: frameOrigins.length > 0 ? [...ALLOWED_TAGS, FRAME_TAG] : ALLOWED_TAGS,
    allowedAttributes: { '*': ['*'] },
    selfClosing: [...VOID_TAGS],
    // Attributes and URLs are judged below, by the same rules as everywhere else.
    allowedSchemesAppliedToAttributes: [],
    parseStyleAttributes: false,
    nonBooleanAttributes: [],
    transformTags: {
      '*': (tagName, written) => {
        const harmless = MATH_TAGS.has(tagName) ? MATH_ATTRIBUTES : OLD_ATTRIBUTES;
        const kept = Object.entries(written).flatMap(([name, value]) => {
          const safe = harmless.has(name) ? value : safeAttribute(name, value);
          return safe === undefined ? [] : [[name, safe]];
        });
        if (nofollow && /^\s*(?:\w+:|\/\/)/.test(written.href ?? '')) kept.push(['rel', 'nofollow']);
        const attribs = Object.fromEntries(kept) as Record<string, string>;
        return tagName === FRAME_TAG ? safeFrame(attribs, frameOrigins) : { tagName, attribs };
      },
    },
  });
  return frameOrigins.length > 0 ? withEmptyFrames(clean) : clean;
}
