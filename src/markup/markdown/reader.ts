import type { Env, MarkdownIt, StateInline, Token } from 'markdown-it';
import type { FeatureName, FeatureOptions, MarkupSettings } from '../../config/markup-settings.ts';
import { append, remember } from '../../support/collections.ts';
import { lazyPackage } from '../../support/lazy.ts';
import { LIMITS } from '../../support/limits.ts';
import type { Code, Node } from '../tree.ts';
import { attributesRule, spanStartRule } from './attributes.ts';
import { directiveParagraphRule, directiveRule } from './directives.ts';
import type { BlockFinder, Blocks, Feature, NodeBuilder } from './feature.ts';
import { FEATURES } from './features/index.ts';
import { footnoteRule } from './footnotes.ts';
import { allowSpacesInTargets } from './links.ts';
import type { Frame } from './stack.ts';
import { replaceBlockState, replaceInlineState } from './states.ts';

type Extension = (markdown: MarkdownIt) => void;

const markdownIt = lazyPackage<typeof import('markdown-it').default>('markdown-it');
const footnotes = lazyPackage<Extension>('markdown-it-footnote');
const definitionLists = lazyPackage<Extension>('markdown-it-deflist');

/** markdown-it with some features turned on. */
export interface Reader {
  findBlocks(source: string): Blocks;
  findInlines(written: string, env: Env): Token[];
  /** The node that a feature makes of a token, if one does. */
  nodeOf(frame: Frame): Node | undefined;
  finishCode(code: Code, info: string): Code;
  finishInlines(nodes: readonly Node[], written: string, line: number, env: Env): readonly Node[];
}

/** Each unclosed bracket costs this many steps. Deeper brackets are text. */
const BRACKET_DEPTH = 20;
const BREAK_TAG = /<br( clear="all")? ?\/?>/iy;

const readers = new Map<string, Reader>();

export function reader({ html, syntax, features: listed, featureOptions = {} }: MarkupSettings): Reader {
  // An `.mdx` file is MDX, whatever the wiki was written for.
  const features: readonly FeatureName[] = syntax === 'mdx' ? [...listed, 'components', 'mdx'] : listed;
  return remember(readers, `${html} ${features} ${JSON.stringify(featureOptions)}`, () => {
    const chosen = Object.entries(FEATURES).filter(([name]) => features.includes(name as FeatureName));
    return makeReader(
      html !== 'escape',
      chosen.map(([, feature]) => feature),
      featureOptions,
    );
  });
}

function makeReader(html: boolean, features: readonly Feature[], options: FeatureOptions): Reader {
  const [blocks, inlines] = [blockParser(html), inlineParser(html)];
  const builders = new Map<string, NodeBuilder[]>();
  let findBlocks: BlockFinder = (source) => {
    const [tokens, env]: [Token[], Env] = [[], {}];
    blocks.block.parse(source, blocks, env, tokens);
    return { tokens, env };
  };
  for (const { addBlockRules, addInlineRules, findBlocks: findInstead, nodes = {} } of features) {
    addBlockRules?.(blocks);
    addInlineRules?.(inlines);
    const find = findBlocks;
    if (findInstead) findBlocks = (source) => findInstead(source, find, html);
    for (const [type, build] of Object.entries(nodes)) append(builders, type, build);
  }
  return {
    findBlocks,
    findInlines(written, env) {
      const tokens: Token[] = [];
      inlines.inline.parse(written, inlines, env, tokens);
      return tokens;
    },
    nodeOf: (frame) =>
      builders
        .get(frame.token.type)
        ?.reduce<Node | undefined>((node, build) => node ?? build(frame, options), undefined),
    finishCode: (code, info) => features.reduce((so, feature) => feature.finishCode?.(so, info, options) ?? so, code),
    finishInlines: (nodes, written, line, env) =>
      features.reduce((so, feature) => feature.finishInlines?.(so, written, line, env) ?? so, nodes),
  };
}

/** markdown-it's two stages run apart, because they need different bounds. */
function blockParser(html: boolean): MarkdownIt {
  // markdown-it drops what lies past its bound, so the bound lies past ours, where the tree builder has thrown.
  const markdown = newParser(html, LIMITS.nesting + 2);
  markdown.use(footnotes()).use(definitionLists());
  markdown.block.ruler.before('lheading', 'directive_paragraph', directiveParagraphRule);
  replaceBlockState(markdown);
  return markdown;
}

function inlineParser(html: boolean): MarkdownIt {
  const markdown = newParser(html, BRACKET_DEPTH);
  const { ruler } = markdown.inline;
  ruler.before('link', 'directive', directiveRule);
  ruler.after('link', 'footnote', footnoteRule);
  ruler.before('autolink', 'span_start', spanStartRule);
  ruler.before('autolink', 'break_tag', breakTagRule);
  ruler.push('attributes', attributesRule);
  allowSpacesInTargets(markdown);
  replaceInlineState(markdown);
  return markdown;
}

function newParser(html: boolean, maxNesting: number): MarkdownIt {
  const markdown = markdownIt()({ html, maxNesting });
  // Targets stay as written: they are resolved, and checked, when the page is rendered.
  markdown.normalizeLink = (target) => target;
  markdown.normalizeLinkText = (label) => label;
  markdown.validateLink = () => true;
  return markdown;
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
