import { isCssColour } from '../support/colours.ts';
import { type Report, warning } from '../support/problems.ts';
import type { Config } from './schema.ts';

/** The `colors` setting without any misspelt colour, which would leave links looking like the text around them. */
export function usableColours({ colors = {} }: Config, report: Report): NonNullable<Config['colors']> {
  const usable = Object.entries(colors).filter(([name, colour]) => {
    if (colour === undefined || isCssColour(colour)) return true;
    const cause = `The setting "colors.${name}" is "${colour}", which is not a CSS colour, so it is ignored.`;
    report(warning('bad-colour', null, `${cause} Write a name such as teal, or digits such as #0b6bcb.`));
    return false;
  });
  return Object.fromEntries(usable);
}
