import type { MarkdownIt, StateInline } from 'markdown-it';
import type { MarkupSettings } from '../../config/settings.ts';
import { remember } from '../../support/collections.ts';
import { lazyPackage } from '../../support/lazy.ts';
import { LIMITS } from '../../support/limits.ts';
import { attributesRule, paddedAttributesRule, spanStartRule } from './attributes.ts';
import { admonitionRule, quotedCalloutRule } from './callouts.ts';
import { directiveParagraphRule, directiveRule } from './directives.ts';
import { emojiRule } from './emoji.ts';
import { footnoteRule } from './footnotes.ts';
import { highlightRule } from './highlight.ts';
import { allowSpacesInTargets } from './links.ts';
import { inlineMathRule, mathBlockRule } from './math.ts';
import { replaceBlockState, replaceInlineState } from './states.ts';
import { tableOfContentsRule, wikiLinkRule } from './wiki-links.ts';

type Extension = (markdown: MarkdownIt) => void;

const markdownIt = lazyPackage<typeof import('markdown-it').default>('markdown-it');
const footnotes = lazyPackage<Extension>('markdown-it-footnote');
const definitionLists = lazyPackage<Extension>('markdown-it-deflist');

/** markdown-it's two stages, run apart because they need different bounds. */
export interface Reader {
  readonly blocks: MarkdownIt;
  readonly inlines: MarkdownIt;
  /** It reads what GitHub, Obsidian and MkDocs add to Markdown, as the `folders` layout does. */
  readonly isExtended: boolean;
}

/** Each unclosed bracket costs this many steps. Deeper brackets are text. */
const BRACKET_DEPTH = 20;
const BREAK_TAG = /<br( clear="all")? ?\/?>/iy;

const readers = new Map<string, Reader>();

export function reader({ html, layout }: MarkupSettings): Reader {
  return remember(readers, `${html} ${layout}`, () => makeReader(html !== 'escape', layout === 'folders'));
}

function makeReader(html: boolean, isExtended: boolean): Reader {
  // markdown-it drops what lies past its bound, so the bound lies past ours, where the tree builder has thrown.
  const blocks = markdownIt()({ html, maxNesting: LIMITS.nesting + 2 });
  blocks.use(footnotes()).use(definitionLists());
  blocks.block.ruler.before('lheading', 'directive_paragraph', directiveParagraphRule);
  replaceBlockState(blocks);

  const inlines = markdownIt()({ html, maxNesting: BRACKET_DEPTH });
  inlines.inline.ruler.before('link', 'directive', directiveRule);
  inlines.inline.ruler.after('link', 'footnote', footnoteRule);
  inlines.inline.ruler.before('autolink', 'span_start', spanStartRule);
  inlines.inline.ruler.before('autolink', 'break_tag', breakTagRule);
  inlines.inline.ruler.push('attributes', attributesRule);
  allowSpacesInTargets(inlines);
  replaceInlineState(inlines);

  if (isExtended) extend(blocks, inlines);
  for (const markdown of [blocks, inlines]) {
    // Targets stay as written: they are resolved, and checked, when the page is rendered.
    markdown.normalizeLink = (target) => target;
    markdown.normalizeLinkText = (label) => label;
    markdown.validateLink = () => true;
  }
  return { blocks, inlines, isExtended };
}

function extend(blocks: MarkdownIt, inlines: MarkdownIt): void {
  const interrupts = { alt: ['paragraph', 'reference', 'blockquote', 'list'] };
  blocks.block.ruler.before('table', 'quoted_callout', quotedCalloutRule);
  blocks.block.ruler.after('fence', 'admonition', admonitionRule, interrupts);
  blocks.block.ruler.after('fence', 'math', mathBlockRule, interrupts);

  inlines.set({ linkify: true });
  inlines.inline.ruler.before('link', 'wiki_link', wikiLinkRule);
  inlines.inline.ruler.after('link', 'table_of_contents', tableOfContentsRule);
  inlines.inline.ruler.push('math', inlineMathRule);
  inlines.inline.ruler.push('emoji', emojiRule);
  inlines.inline.ruler.push('highlight', highlightRule);
  inlines.inline.ruler.push('padded_attributes', paddedAttributesRule);
}

/** `<br>` is the only way to break a line in a table, so it counts even where HTML does not. */
function breakTagRule(state: StateInline, silent: boolean): boolean {
  BREAK_TAG.lastIndex = state.pos;
  const tag = BREAK_TAG.exec(state.src);
  if (!tag) return false;
  if (!silent) state.push('hardbreak', 'br', 0).info = tag[1] ?? '';
  state.pos += tag[0].length;
  return true;
}
