import type { Encoding } from '../support/encoding.ts';
import { sectionKey } from './names.ts';
import { isParent, plainText } from './nodes.ts';
import type { Heading, Node } from './tree.ts';

/** The text as it was typed, with character references and emoji short codes still spelt out. */
export function writtenText(nodes: readonly Node[]): string {
  let result = '';
  for (const node of nodes) {
    if (node.type === 'text') result += node.written ?? node.value;
    else if (isParent(node)) result += writtenText(node.children);
    else if (node.type !== 'break') result += plainText([node]);
  }
  return result;
}

/** The part of a heading's id that its text gives. */
export function headingKey(heading: Heading, encoding: Encoding): string {
  return sectionKey(writtenText(heading.children), encoding);
}

/** Hands out the ids of one HTML file. A repeated one gets `-2`, `-3` and so on, as JSPWiki's headings do. */
export class Ids {
  readonly #uses = new Map<string, number>();

  has(id: string): boolean {
    return this.#uses.has(id);
  }

  claim(wanted: string): string {
    if (!this.#uses.has(wanted)) {
      this.#uses.set(wanted, 1);
      return wanted;
    }
    let id = wanted;
    let uses = this.#uses.get(wanted) ?? 1;
    while (this.#uses.has(id)) id = `${wanted}-${++uses}`;
    this.#uses.set(id, 1).set(wanted, uses);
    return id;
  }
}
