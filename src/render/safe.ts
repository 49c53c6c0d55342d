import { decodeReferences } from '../markup/references.ts';
import { isPastedImage } from '../markup/urls.ts';

const RUNS_CODE = /^(?:javascript|vbscript|data|blob|filesystem):/i;

/** Whether following or loading a URL cannot run a script. Browsers skip white space and controls in a scheme. */
export function isSafeUrl(url: string): boolean {
  return !url.includes(':') || !RUNS_CODE.test(url.replace(/[\s\p{Cc}]/gu, ''));
}

/** CSS functions that compute a value and load nothing. */
const PURE_FUNCTION =
  /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?|light-dark|calc|min|max|clamp|var|repeat|minmax|fit-content|rect|inset|circle|ellipse|polygon|cubic-bezier|steps|(?:-\w+-)?(?:repeating-)?(?:linear|radial|conic)-gradient|(?:translate|scale|rotate|skew|matrix)(?:[xyz]|3d)?|perspective|blur|brightness|contrast|drop-shadow|grayscale|hue-rotate|invert|opacity|saturate|sepia|)$/i;
const DECLARATION = /^(-{0,2}[a-z][\w-]*)\s*:\s*([^\\<>{}@]+)$/i;

/** The declarations of a `style` attribute that request nothing, run nothing and cannot cover the window. */
export function safeInlineCss(css: string): string {
  const kept: string[] = [];
  for (const written of decodeReferences(css)
    .replace(/\/\*.*?(?:\*\/|$)/gs, ' ')
    .split(';')) {
    const [, property, value] = DECLARATION.exec(written.trim()) ?? [];
    if (!property || !value || /^(?:behavior|-moz-binding)$/i.test(property)) continue;
    if (/^position$/i.test(property) && !/^(?:static|relative|absolute|sticky)$/i.test(value)) continue;
    const functions = value.match(/(?<![\w-])[\w-]*\(/g) ?? [];
    if (functions.every((call) => PURE_FUNCTION.test(call.slice(0, -1))))
      kept.push(`${property}:${value.replace(/\s+/g, ' ')}`);
  }
  return kept.join(';');
}

export const SAFE_TAGS: ReadonlySet<string> = new Set(
  `a abbr address article aside audio b bdi bdo blockquote br button caption cite code col colgroup dd del details dfn div dl
   dt em fieldset figcaption figure footer h1 h2 h3 h4 h5 h6 header hr i img input ins kbd label legend li mark meter
   nav ol optgroup option output p picture pre progress q rp rt ruby s samp section select small source span strong sub summary sup
   table tbody td tfoot th thead time tr u ul var video wbr`.split(/\s+/),
);

export const VOID_TAGS: ReadonlySet<string> = new Set(['br', 'col', 'hr', 'img', 'input', 'source', 'wbr']);

const SAFE_ATTRIBUTES: ReadonlySet<string> = new Set(
  `abbr accesskey alt autocomplete checked cite class colspan controls datetime decoding dir disabled download for headers height
   hidden high href hreflang id inputmode label lang loading loop low max media min multiple muted name open optimum placeholder preload rel rev
   reversed role rowspan scope selected size sizes span start step style tabindex target title translate type value
   width`.split(/\s+/),
);

/** The value to write for an attribute, or undefined if it is not to be written. */
export function safeAttribute(name: string, value: string): string | undefined {
  if (name === 'style') return safeInlineCss(value) || undefined;
  if (name === 'src' && isPastedImage(value)) return value;
  if (name === 'href' || name === 'src' || name === 'cite' || name === 'poster')
    return isSafeUrl(value) ? value : undefined;
  if (name === 'srcset') return value.split(',').every(isSafeUrl) ? value : undefined;
  return SAFE_ATTRIBUTES.has(name) || (/^(?:aria|data)-[a-z-]+$/.test(name) && name !== 'data-page-body')
    ? value
    : undefined;
}
