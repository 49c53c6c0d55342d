import type { Env, Token } from 'markdown-it';
import type { MarkupSettings } from '../../config/markup-settings.ts';
import { digest } from '../../support/hash.ts';
import { RecentValues } from '../../support/recent-values.ts';
import { arrangeNode } from '../blocks.ts';
import { walk } from '../nodes.ts';
import type { Node } from '../tree.ts';

/** Characters of blocks that are kept. */
const KEPT_LENGTH = 1_000_000;
/** Characters of texts after which all blocks are dropped, since a block keeps in memory the text that it was cut from. */
const MOST_READ = 20_000_000;

export interface ParseSettings extends MarkupSettings {
  readonly parsedBlocks?: ParsedBlocks | undefined;
}

/** What one top-level block of a text was parsed into. */
export interface ParsedBlock {
  readonly nodes: readonly Node[];
  /** The characters in its links' targets, which count against the page's limit. */
  readonly targetLength: number;
}

/**
 * The blocks of the Markdown texts that were parsed lately with one set of features. Most blocks of a version were in
 * the version before, and get the very same nodes again. Their line numbers are those of the first text that had them,
 * so a tree that is made with this is good for showing, but not for reporting problems.
 */
export class ParsedBlocks {
  #byKey = new RecentValues<ParsedBlock>(KEPT_LENGTH);
  readonly #arranged = new WeakMap<Node, Node | readonly Node[]>();
  readonly #shared = new WeakSet<Node>();
  #read = 0;

  /** Call this before each text. It is false for one so long that its blocks would be dropped before their next use. */
  admits(source: string): boolean {
    this.#read += source.length;
    if (this.#read > MOST_READ) [this.#byKey, this.#read] = [new RecentValues(KEPT_LENGTH), source.length];
    return source.length <= KEPT_LENGTH;
  }

  get(key: string): ParsedBlock | undefined {
    return this.#byKey.get(key);
  }

  keep(key: string, block: ParsedBlock): void {
    if (callsPlugin(block.nodes)) return;
    this.#byKey.set(key, block);
    for (const node of block.nodes) {
      const arranged = arrangeNode(node);
      this.#arranged.set(node, arranged);
      for (const part of Array.isArray(arranged) ? arranged : [arranged]) this.#shared.add(part);
    }
  }

  /** `arrangeNode`, with the same result each time for a node that is kept. */
  readonly arrange = (node: Node): Node | readonly Node[] => this.#arranged.get(node) ?? arrangeNode(node);

  /** Whether other trees may have this top-level node too. */
  isShared(node: Node): boolean {
    return this.#shared.has(node);
  }
}

/**
 * Gives each block of one text a key for all that its nodes are made from: its tokens, and what other blocks have
 * defined in `env`. A block has none if it depends on its place, as headings and footnotes do, which are numbered.
 */
export function blockKeys(env: Env): (tokens: readonly Token[]) => string | undefined {
  // Link definitions change often, and mean nothing to a block without brackets.
  const [all, withoutLinks] = [env, { ...env, references: undefined }].map((some) => digest(jsonOf(some)));
  return (tokens) => {
    let key = '';
    let hasBrackets = false;
    for (const { type, tag, markup, info, hidden, attrs, meta, content, nesting } of tokens) {
      if (/^h\d/.test(tag) || type === 'footnote_reference_open') return undefined;
      if (type === 'inline' && content.includes('[')) {
        if (content.includes('[^') || content.includes('^[')) return undefined;
        hasBrackets = true;
      }
      // No text that is read holds the character that parts the fields.
      key += nesting < 0 ? '\0' : `${type} ${tag}${hidden ? '!' : ' '}${markup}\0${info}\0${content}\0`;
      if (attrs || meta) key += jsonOf([attrs, meta]);
    }
    return key + (hasBrackets ? all : withoutLinks);
  };
}

function jsonOf(data: unknown): string {
  return JSON.stringify(data, (_, value) => (value instanceof Map || value instanceof Set ? [...value] : value));
}

/** A plugin is told the line of its call, and may show it. */
function callsPlugin(nodes: readonly Node[]): boolean {
  let calls = false;
  walk(nodes, ({ type }) => {
    calls ||= type === 'plugin' || type === 'unread';
  });
  return calls;
}
