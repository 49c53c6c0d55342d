import { directiveEnds } from '../../../../markup/directives.ts';

/** At most `length` characters of markup. Half a link or half a plugin call would show as text, so it is left out. */
export function excerpt(markup: string, length: number): string {
  if (markup.length <= length) return markup;
  let end = length;
  for (const [start, after] of directiveEnds(markup)) {
    if (start < end && after > length) end = start;
  }
  const kept = markup.slice(0, end);
  const bracket = kept.indexOf('[', Math.max(kept.lastIndexOf(']'), kept.lastIndexOf('\n')));
  return bracket < 0 ? kept.replace(/[\ud800-\udbff]$/, '') : kept.slice(0, bracket);
}
