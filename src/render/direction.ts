export type Direction = 'ltr' | 'rtl';

const RTL_LANGUAGE = /^(?:ar|ckb|dv|fa|he|iw|ps|sd|ug|ur|yi)(?:-|$)|-(?:arab|hebr)\b/i;
/** Hebrew, Arabic, Syriac, Thaana, N'Ko and their neighbours. */
const RTL_CHARACTER = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const BLOCK_TAG = /<(\/?)(h[1-6]|li|dt|dd|th|td|p)(\s[^>]*)?>/g;
const TAG_OR_LETTER = /<[^>]*>|&#?\w+;|(\p{L})/gu;

export function directionOfLanguage(language: string): Direction {
  return RTL_LANGUAGE.test(language) ? 'rtl' : 'ltr';
}

/**
 * Gives `dir` to each heading, list item and cell that runs against the text around it. Paragraphs get their direction
 * from CSS, which goes by the first letter, and need `dir` only where that misleads. `html` must be well-formed.
 */
export function withBlockDirections(html: string, language: string): string {
  const isRtlSite = directionOfLanguage(language) === 'rtl';
  if (!isRtlSite && !RTL_CHARACTER.test(html)) return html;
  // The themes let a page's first letter decide, except on a right-to-left site.
  const open: (Direction | undefined)[] = [isRtlSite ? 'rtl' : firstDirection(html)];
  const addDirection = (tag: string, slash: string, name: string, attributes = '', start = 0): string => {
    if (slash) {
      open.pop();
      return tag;
    }
    const around = open.at(-1);
    const textStart = start + tag.length;
    const content = html.slice(textStart, html.indexOf(`</${name}>`, textStart));
    const first = firstDirection(content) ?? around;
    // Right-to-left text often starts with a Latin name, such as "Wi-Fi".
    const own = around === 'rtl' && hasRtlText(content) ? 'rtl' : first;
    open.push(own);
    return own === (name === 'p' ? first : around) || /\sdir=/.test(attributes)
      ? tag
      : `<${name}${attributes} dir="${own}">`;
  };
  return html.replace(BLOCK_TAG, addDirection);
}

/** Addresses in its tags, and the lists below an item, do not count. */
function hasRtlText(html: string): boolean {
  return RTL_CHARACTER.test(html.replace(/<[ou]l[\s>].*|<[^>]*>/gs, ''));
}

/** Undefined for text without a letter, such as a number, which follows what is around it. */
function firstDirection(html: string): Direction | undefined {
  for (const [, letter] of html.matchAll(TAG_OR_LETTER)) if (letter) return RTL_CHARACTER.test(letter) ? 'rtl' : 'ltr';
  return undefined;
}
