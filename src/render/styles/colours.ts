import type { Style } from '../../markup/tree.ts';
import { colourNamed, type Shade, shadeOf } from '../../support/colours.ts';
import { withClasses, withCss } from './parts.ts';
import type { StyleContext } from './style.ts';
import { TONE } from './tones.ts';

export interface Declaration {
  readonly property: string;
  readonly value: string;
}

/** Whether a word can follow `text-` or `bg-`. */
export function isColourWord(word: string): boolean {
  return word === 'muted' || TONE.test(word) || colourNamed(word) !== undefined;
}

export function textColour(style: Style, name: string, context: StyleContext): Style {
  return coloured(style, 'color', name, context);
}

export function backgroundColour(style: Style, name: string, context: StyleContext): Style {
  return coloured(style, 'background-color', name, context);
}

function coloured(style: Style, property: string, name: string, context: StyleContext): Style {
  context.use('styles');
  const colour = colourNamed(name);
  return colour ? withCss(style, `${property}:${colour}`) : style;
}

/**
 * What dark mode has to do about an author's colours, which were chosen for a white page. On a `light` or `dark`
 * background of theirs, text and links keep the scheme that suits it. `ink` is a text colour alone, which is lightened.
 */
export function colouringOf(declarations: readonly Declaration[]): Shade | 'ink' | undefined {
  const backgrounds = declarations.filter(({ property }) => /^background(?:-color|-image)?$/.test(property));
  const shade = backgrounds.map(({ value }) => shadeOf(value)).findLast(Boolean);
  return shade ?? (declarations.some(({ property }) => property === 'color') ? 'ink' : undefined);
}

export function keepReadable(style: Style, context: StyleContext): Style {
  const colouring = style.css === '' ? undefined : colouringOf(style.css.split(';').map(readDeclaration));
  if (!colouring) return style;
  context.use('styles');
  return withClasses(style, colouring === 'ink' ? 'wg-ink' : `wg-on-${colouring}`);
}

function readDeclaration(text: string): Declaration {
  const [property = '', value = ''] = text.split(':', 2);
  return { property: property.trim().toLowerCase(), value };
}
