import { lazyPackage } from '../support/lazy.ts';
import { sanitize } from './sanitize.ts';

const temml = lazyPackage<typeof import('temml').default>('temml');

const LONGEST = 10_000;
/** Of a rule or a space, in em and in points, so that a formula cannot cover the page. */
const LARGEST: [number, number] = [50, 500];

/** What a page's formulas have defined with `\gdef`, for those after them. */
export type Macros = Record<string, unknown>;

/** Turns TeX into MathML, which browsers draw without a script. Throws if the TeX is wrong. */
export function mathMl(tex: string, isBlock: boolean, macros: Macros): string {
  if (tex.length > LONGEST) throw new Error(`It is longer than ${LONGEST} characters`);
  const options = { displayMode: isBlock, throwOnError: true, trust: false, maxSize: LARGEST, macros };
  // TeX can set colours and styles, so the result is held to the same rules as an author's HTML.
  return sanitize(temml().renderToString(tex, options), false);
}
