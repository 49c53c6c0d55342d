// Checks the selectors and values of an author's style sheet. Anything that a browser might parse differently is refused.

const STRING_OR_COMMENT = /"(?:[^"\\\n\r\f]|\\.)*"|'(?:[^'\\\n\r\f]|\\.)*'|\/\*[\s\S]*?\*\/|["'][\s\S]*|\/\*[\s\S]*/g;

/** No backslash, brace, semicolon, `@` or `<`: outside strings there are no escapes and no ends of anything. */
const PLAIN = /^[\w \t\n\u00a0-\uffff#.,:%()[\]*+\-/=>~^$|!"]*$/;

/** Every function that a value may call. None of them can fetch anything. */
const FUNCTIONS: ReadonlySet<string> = new Set(
  `rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix light-dark var attr calc min max clamp round
   linear-gradient radial-gradient conic-gradient repeating-linear-gradient repeating-radial-gradient
   repeating-conic-gradient gradient from to color-stop counter counters repeat minmax fit-content
   matrix matrix3d perspective rotate rotate3d rotatex rotatey rotatez scale scale3d scalex scaley scalez skew skewx
   skewy translate translate3d translatex translatey translatez cubic-bezier steps linear
   blur brightness contrast drop-shadow grayscale hue-rotate invert opacity saturate sepia
   rect inset circle ellipse polygon path`.split(/\s+/),
);

const URL_CALL = /url\("((?:[^"\\]|\\.)*)"\)/y;

export interface CssText {
  /** Safe to write. */
  readonly text: string;
  /** The same, and as long, with the inside of each string blanked. */
  readonly bare: string;
}

/** A selector, condition or value without its comments, or nothing if it is not plain and balanced. */
export function readCssText(written: string): CssText | undefined {
  let isClosed = true;
  const text = written.trim().replace(STRING_OR_COMMENT, (piece) => {
    if (piece.startsWith('/*')) return ' ';
    isClosed &&= /^(?:"(?:[^"\\\n\r\f]|\\.)*"|'(?:[^'\\\n\r\f]|\\.)*')$/.test(piece);
    // A `<` could begin `</style>`, which ends the sheet even inside a string.
    return piece.replace(/\\?<|\\./g, (char) => (char.endsWith('<') ? '\\3c ' : char));
  });
  const bare = text.replace(STRING_OR_COMMENT, (piece) => '"'.repeat(piece.length));
  return isClosed && PLAIN.test(bare) && isBalanced(bare) ? { text, bare } : undefined;
}

/** Whether a value fetches nothing but `allowedUrls`. An image written out in a `data:` URL is not fetched. */
export function callsOnlyHarmless({ text, bare }: CssText, allowedUrls: ReadonlySet<string>): boolean {
  for (const { 1: name = '', 2: bracket, index } of bare.matchAll(/([\w\u00a0-\uffff-]+)(\(?)/g)) {
    if (!bracket || FUNCTIONS.has(name.toLowerCase().replace(/^-(?:webkit|moz|ms|o)-/, ''))) continue;
    URL_CALL.lastIndex = index;
    const url = URL_CALL.exec(text)?.[1];
    if (url === undefined || !(allowedUrls.has(url) || url.startsWith('data:image/'))) return false;
  }
  return true;
}

/** Splits at the commas that are in no bracket or string. */
export function splitList({ text, bare }: CssText): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: char, index } of bare.matchAll(/[()[\],]/g)) {
    if (char !== ',') depth += char === '(' || char === '[' ? 1 : -1;
    else if (depth === 0) {
      parts.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  return [...parts, text.slice(start).trim()];
}

function isBalanced(bare: string): boolean {
  const expected: string[] = [];
  for (const [char] of bare.matchAll(/[()[\]]/g)) {
    if (char === '(' || char === '[') expected.push(char === '(' ? ')' : ']');
    else if (expected.pop() !== char) return false;
  }
  return expected.length === 0;
}
