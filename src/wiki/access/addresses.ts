import type { Audience, UrlConstraint } from '../../config/privacy-settings.ts';
import { normalForm } from '../../markup/names.ts';
import { matchesGlob } from '../../support/glob.ts';

export const ATTACHMENT_PREFIX = '/attach/';

/** The pattern in web.xml that keeps the audience from a page's own address, if one does. */
export function patternClosingPage(name: string, { constraints, pagePrefixes }: Audience): string | undefined {
  return pagePrefixes.map((prefix) => closingPattern(prefix + name, constraints)).find(Boolean);
}

/**
 * The pattern that keeps the audience from a path, if one does. The container compares letter by letter, but an owner
 * who closes `/wiki/pay%20roll` means the page `PayRoll` too, so a looser comparison may also close it.
 */
export function closingPattern(path: string, constraints: readonly UrlConstraint[]): string | undefined {
  if (constraints.length === 0) return undefined;
  const loosen = (text: string): string => normalForm(decoded(text).replaceAll('+', ' '));
  const closing = (closenessOf: (pattern: string) => number): string | undefined =>
    constraints
      .map((constraint) => ({ ...constraint, closeness: closenessOf(constraint.pattern) }))
      .filter(({ closeness }) => closeness > 0)
      .sort((a, b) => b.closeness - a.closeness || Number(a.isOpen) - Number(b.isOpen))
      .slice(0, 1)
      .find(({ isOpen }) => !isOpen)?.pattern;
  return (
    closing((pattern) => closeness(pattern, path)) ??
    closing((pattern) => closeness(loosen(pattern), loosen(path)) || globCloseness(loosen(pattern), loosen(path)))
  );
}

/** The servlet rules: an exact path beats the longest prefix, which beats an extension, which beats the default. */
function closeness(pattern: string, path: string): number {
  if (pattern === path) return Number.MAX_SAFE_INTEGER;
  if (pattern.endsWith('/*')) return `${path}/`.startsWith(pattern.slice(0, -1)) ? 2 + pattern.length : 0;
  if (pattern.startsWith('*.')) return path.endsWith(pattern.slice(1)) ? 2 : 0;
  return pattern === '/' || pattern === '*' ? 1 : 0;
}

/** A container takes the star in `/wiki/Pay*` for a letter, which is not what its author meant. */
function globCloseness(pattern: string, path: string): number {
  return matchesGlob(pattern, path) ? 2 + pattern.length : 0;
}

function decoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}
