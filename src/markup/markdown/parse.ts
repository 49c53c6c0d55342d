import type { MarkupSettings } from '../../config/settings.ts';
import { arrangeBlocks } from '../blocks.ts';
import { belowPageName } from '../heading-levels.ts';
import { LineCounter } from '../lines.ts';
import type { Document } from '../tree.ts';
import { BlockBuilder } from './blocks.ts';
import { readFrontMatter } from './front-matter.ts';
import { reader } from './reader.ts';

/** CommonMark with the usual extensions and JSPWiki's own. markdown-it finds the tokens; its renderer is not used. */
export function parseMarkdown(source: string, settings: MarkupSettings, firstLine: number): Document {
  const front = readFrontMatter(source, firstLine) ?? { children: [], problems: [], length: 0 };
  const builder = new BlockBuilder(source.slice(front.length), reader(settings.html !== 'escape'));
  const body = builder.build(new LineCounter(source, firstLine).lineAt(front.length));
  return { children: belowPageName(arrangeBlocks([...front.children, ...body])), problems: front.problems };
}
