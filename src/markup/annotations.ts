import { parseArguments } from './directives.ts';

/** Splits `Kind{name='value';other='value'}` into the link and its properties, if it has any. */
export function splitAnnotation(link: string): { link: string; properties?: ReadonlyMap<string, string> } {
  const brace = link.indexOf('{');
  if (brace < 1 || !link.trimEnd().endsWith('}')) return { link };
  const inner = link.slice(brace + 1, link.lastIndexOf('}'));
  const before = link.slice(0, brace);
  // A URL may hold braces of its own.
  if (!/^\s*[\p{L}_][\p{L}\p{N}_.-]*\s*=/u.test(inner) || before.slice(before.indexOf('|') + 1).includes(':')) {
    return { link };
  }
  // Outside quotes, a semicolon ends a value even with no space after it.
  const separated = inner.replace(/'[^'\n]*'|"[^"\n]*"|;/g, (part) => (part === ';' ? ' ' : part));
  return { link: before, properties: parseArguments(separated).args };
}
