import type { Token } from 'markdown-it';
import { LIMITS, LimitExceeded } from '../../support/limits.ts';
import { isParent } from '../nodes.ts';
import type { Node } from '../tree.ts';

export interface Frame {
  readonly token: Token;
  readonly line: number;
  readonly children: Node[];
}

/** The elements that are open while markdown-it's flat list of tokens is folded into a tree. */
export class Stack {
  readonly root: Node[] = [];
  readonly #frames: Frame[] = [];

  get top(): Frame | undefined {
    return this.#frames.at(-1);
  }

  get parent(): Frame | undefined {
    return this.#frames.at(-2);
  }

  get children(): Node[] {
    return this.top?.children ?? this.root;
  }

  open(token: Token, line: number): void {
    if (this.#frames.length >= LIMITS.nesting) throw tooDeep(line);
    this.#frames.push({ token, line, children: [] });
  }

  close(): Frame {
    return this.#frames.pop() as Frame;
  }
}

export function tooDeep(line: number): LimitExceeded {
  return new LimitExceeded(`Markup is nested over ${LIMITS.nesting} deep at line ${line}. Close some of it.`);
}

/** Attributes wrap what stands before them, which deepens a tree without deepening the stack. */
export function checkDepth(nodes: readonly Node[], line: number, depth = 0): void {
  for (const node of nodes) {
    if (!isParent(node)) continue;
    const here = ('line' in node ? node.line : undefined) ?? line;
    if (depth >= LIMITS.nesting) throw tooDeep(here);
    checkDepth(node.children, here, depth + 1);
  }
}
