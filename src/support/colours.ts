import type { Colord, Plugin } from 'colord';
import type {} from 'colord/plugins/a11y';
import { once } from './collections.ts';
import { lazyPackage } from './lazy.ts';

/** Whether a background wants dark text (it is `light`) or light text. */
export type Shade = 'light' | 'dark';

const parser = once(() => {
  const { colord, extend } = lazyPackage<typeof import('colord')>('colord')();
  extend(['names', 'a11y'].map((name) => lazyPackage<Plugin>(`colord/plugins/${name}`)()));
  return colord;
});

function readColour(css: string): Colord | undefined {
  const colour = parser()(css);
  return colour.isValid() ? colour : undefined;
}

const COLOUR_FUNCTION = /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?|light-dark|var)\(.+\)$/;
const SYSTEM_COLOUR = /^(?:currentcolor|accentcolor|highlight|(?:link|visited|active|canvas|button|gray)text)$/;

/** What stands between a function's brackets is left for the browser to judge. */
export function isCssColour(css: string): boolean {
  const colour = css.trim().toLowerCase();
  return COLOUR_FUNCTION.test(colour) || SYSTEM_COLOUR.test(colour) || readColour(colour) !== undefined;
}

/** The CSS for a colour as a style's name spells it: `teal`, or hexadecimal digits without the `#`. */
export function colourNamed(word: string): string | undefined {
  const name = word.toLowerCase();
  if (/^(?:[\da-f]{3}){1,2}$/.test(name)) return `#${name}`;
  return readColour(name)?.alpha() === 1 ? name : undefined;
}

/** The shade of the first colour in a CSS value that is solid enough to hide the page behind it. */
export function shadeOf(value: string): Shade | undefined {
  for (const [written] of value.toLowerCase().matchAll(/#[\da-f]+|(?:rgb|hsl)a?\([^()]*\)|[\w-]+/g)) {
    const colour = readColour(written);
    if (colour && colour.alpha() >= 0.5) return colour.contrast('#fff') > colour.contrast('#000') ? 'dark' : 'light';
  }
  return undefined;
}
