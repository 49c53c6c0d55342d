import type { Env, MarkdownIt, Token } from 'markdown-it';
import type { FeatureOptions } from '../../config/markup-settings.ts';
import type { Assignment, Code, Document, Node } from '../tree.ts';
import type { Frame } from './stack.ts';

/** The result of markdown-it's first stage. */
export interface Blocks {
  readonly tokens: readonly Token[];
  /** What one block defines for the others: link references, abbreviations and the names that MDX imports. */
  readonly env: Env;
}

export type BlockFinder = (source: string) => Blocks;

/** Makes the node for a token and what it encloses. Undefined leaves that to the next feature, or to CommonMark. */
export type NodeBuilder = (frame: Frame, options: FeatureOptions) => Node | undefined;

/** Reads a further text as the page is read. */
export type TextParser = (source: string, firstLine: number) => readonly Node[];

/** One addition to Markdown, which a generator's `features` turn on. The members come in the order of their use. */
export interface Feature {
  addBlockRules?(markdown: MarkdownIt): void;
  addInlineRules?(markdown: MarkdownIt): void;
  /** Stands in for `find`, so as to change the text before it, or the tokens after it. */
  findBlocks?(source: string, find: BlockFinder, allowsHtml: boolean): Blocks;
  /** By the type of the token, or of the opening one. */
  readonly nodes?: Readonly<Record<string, NodeBuilder>>;
  /** Changes the code of a fence. `info` is what stands after its opening marks. */
  finishCode?(code: Code, info: string, options: FeatureOptions): Code;
  /** Changes the content of one block, which was `written` so. */
  finishInlines?(nodes: readonly Node[], written: string, line: number, env: Env): readonly Node[];
  /** Changes a whole page, once it has its title. `properties` are those of its front matter. */
  finishPage?(document: Document, properties: readonly Assignment[], parse: TextParser): Document;
}

/** The option for a block rule whose block needs no empty line above it. */
export const INTERRUPTS_TEXT = { alt: ['paragraph', 'reference', 'blockquote', 'list'] };

export function languageOf(fence: Token): string | undefined {
  return /[\w+#-]+/.exec(fence.info)?.[0];
}
