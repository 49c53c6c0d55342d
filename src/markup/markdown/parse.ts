import type { MarkupSettings } from '../../config/markup-settings.ts';
import { LimitExceeded } from '../../support/limits.ts';
import { arrangeBlocks } from '../blocks.ts';
import { readYamlFrontMatter } from '../front-matter/read.ts';
import { belowPageName } from '../heading-levels.ts';
import { LineCounter } from '../lines.ts';
import type { Document, Node } from '../tree.ts';
import { BlockBuilder } from './blocks.ts';
import type { TextParser } from './feature.ts';
import { FEATURES } from './features/index.ts';
import type { ParseSettings } from './parsed-blocks.ts';
import { reader } from './reader.ts';

/** Markdown in a JSPWiki, where front matter gives page properties and the page's name is the first heading. */
export function parseMarkdown(source: string, settings: MarkupSettings, firstLine: number): Document {
  const front = readYamlFrontMatter(source, firstLine) ?? { children: [], problems: [], length: 0 };
  const bodyLine = new LineCounter(source, firstLine).lineAt(front.length);
  const body = parseMarkdownBody(source.slice(front.length), settings, bodyLine);
  return { children: [...front.children, ...belowPageName(body.children)], problems: front.problems };
}

/** CommonMark with the usual extensions and JSPWiki's own. markdown-it finds the tokens; its renderer is not used. */
export function parseMarkdownBody(source: string, settings: ParseSettings, firstLine: number): Document {
  const parsed = settings.parsedBlocks?.admits(source) ? settings.parsedBlocks : undefined;
  const nodes = new BlockBuilder(source, reader(settings), settings.slugs).build(firstLine, parsed);
  return { children: arrangeBlocks(nodes, parsed?.arrange), problems: [] };
}

/** Lets the features that are on change a whole page. */
export function finishPage(document: Document, frontMatter: readonly Node[], settings: MarkupSettings): Document {
  const { syntax, features } = settings;
  if (syntax === 'jspwiki' || syntax === 'creole') return document;
  const properties = frontMatter.filter((node) => node.type === 'set');
  const parse: TextParser = (source, line) => {
    try {
      return parseMarkdownBody(source, settings, line).children;
    } catch (thrown) {
      if (thrown instanceof LimitExceeded) return [{ type: 'problem', source }];
      throw thrown;
    }
  };
  return features.reduce((page, name) => FEATURES[name].finishPage?.(page, properties, parse) ?? page, document);
}
