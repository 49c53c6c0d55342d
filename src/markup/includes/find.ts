import type { IncludeSettings, IncludeSpelling } from '../../config/markup-settings.ts';
import { once } from '../../support/collections.ts';
import { LIMITS, LimitExceeded } from '../../support/limits.ts';
import type { Directive, Spelling } from './directive.ts';
import { fenceFinder } from './lines.ts';
import { mdbook } from './mdbook.ts';
import { partials } from './partials.ts';
import { snippets } from './snippets.ts';
import { vitepressImports, vitepressIncludes } from './vitepress.ts';

const SPELLINGS: readonly (readonly [IncludeSpelling, Spelling])[] = [
  ['snippets', snippets],
  ['mdbook', mdbook],
  ['vitepress', vitepressIncludes],
  ['vitepress', vitepressImports],
  ['partials', partials],
];

export interface FoundDirective extends Directive {
  /** It is in the spelling of the wiki's own generator. */
  readonly isOwn: boolean;
  readonly isFenced: boolean;
  /** Nothing else is on its line but `indent`. */
  readonly isAlone: boolean;
  /** The white space and the marks of a quotation that its line starts with. */
  readonly indent: string;
}

/**
 * The directives of a Markdown text, in order. Those of another generator count only on a line of their own outside
 * code, since anywhere else they are more likely to be examples. Throws if there are too many.
 */
export function findDirectives(text: string, settings: IncludeSettings): FoundDirective[] {
  const fences = once(() => fenceFinder(text));
  const found = SPELLINGS.flatMap(([name, { worksInCode, find }]) => {
    const isOwn = name === settings.spelling;
    const directives = find(text, settings, isOwn);
    if (directives.length > LIMITS.includes)
      throw new LimitExceeded(`It has over ${LIMITS.includes} includes. Split the page.`);
    return directives
      .map((directive) => ({ ...directive, ...placeOf(directive, text), isOwn, isFenced: fences()(directive.index) }))
      .filter(({ isFenced, isAlone, indent }) =>
        isOwn ? worksInCode || !isFenced : !isFenced && isAlone && !/\t| {4}/.test(indent),
      );
  });
  let end = 0;
  return found
    .sort((a, b) => a.index - b.index)
    .filter(({ index, written }) => {
      if (index < end) return false;
      end = index + written.length;
      return true;
    });
}

function placeOf({ index, written }: Directive, text: string): Pick<FoundDirective, 'isAlone' | 'indent'> {
  // What is appended to the text starts a block of its own.
  if (written === '') return { isAlone: true, indent: '' };
  const before = text.slice(index === 0 ? 0 : text.lastIndexOf('\n', index - 1) + 1, index);
  const [indent = ''] = /^[ \t>]*/.exec(before) ?? [];
  const restOfLine = /[ \t]*$/my;
  restOfLine.lastIndex = index + written.length;
  return { isAlone: indent === before && restOfLine.test(text), indent };
}
