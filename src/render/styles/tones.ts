import type { Style } from '../../markup/tree.ts';
import { withClasses } from './parts.ts';
import type { StyleContext } from './style.ts';

/** Bootstrap's names for the colours of boxes, labels and text. The theme gives each its colour. */
export const TONE = /^(?:default|primary|success|info|warning|danger)$/;

/** The tones among the hyphenated words of a style's name. */
export function tonesIn(suffix: string): string[] {
  return suffix.split('-').filter((word) => TONE.test(word));
}

/** Gives a style the colour that its name asks for, as `accordion-primary` does. */
export function withTone(style: Style, suffix: string, context: StyleContext): Style {
  const [tone] = tonesIn(suffix);
  if (tone === undefined) return style;
  context.use('styles');
  return withClasses(style, 'wg-toned', `wg-tone-${tone}`);
}
