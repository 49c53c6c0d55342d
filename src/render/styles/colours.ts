import type { Style } from '../../markup/tree.ts';
import { colourNamed, type Tone, toneOf } from '../../support/colours.ts';
import { withClasses, withCss } from './parts.ts';
import type { StyleContext } from './style.ts';

const CONTEXTS: ReadonlySet<string> = new Set(['default', 'primary', 'success', 'info', 'warning', 'danger', 'muted']);

export type Declaration = readonly [property: string, value: string];

export function textColour(style: Style, name: string, context: StyleContext): Style {
  return coloured(style, 'color', name, context);
}

export function backgroundColour(style: Style, name: string, context: StyleContext): Style {
  return coloured(style, 'background-color', name, context);
}

function coloured(style: Style, property: string, name: string, context: StyleContext): Style {
  if (CONTEXTS.has(name)) context.use('styles');
  const colour = colourNamed(name);
  return colour ? withCss(style, `${property}:${colour}`) : style;
}

/**
 * Authors chose their colours for a white page. A background of theirs keeps the colour scheme that suits it, in
 * either mode; a text colour on the page's own background is an `ink`, which dark mode lightens.
 */
export function colouringOf(declarations: readonly Declaration[]): Tone | 'ink' | undefined {
  const backgrounds = declarations.filter(([property]) => /^background(?:-color|-image)?$/.test(property));
  const tone = backgrounds.map(([, value]) => toneOf(value)).findLast(Boolean);
  return tone ?? (declarations.some(([property]) => property === 'color') ? 'ink' : undefined);
}

export function keepReadable(style: Style, context: StyleContext): Style {
  const colouring = style.css === '' ? undefined : colouringOf(style.css.split(';').map(readDeclaration));
  if (!colouring) return style;
  context.use('styles');
  return withClasses(style, colouring === 'ink' ? 'wg-ink' : `wg-on-${colouring}`);
}

function readDeclaration(text: string): Declaration {
  const [property = '', value = ''] = text.split(':', 2);
  return [property.trim().toLowerCase(), value];
}
