import { append } from '../support/collections.ts';
import { isBlank, isParent, titleText } from './nodes.ts';
import type { Heading, Node } from './tree.ts';

/** Each host makes a heading's id in its own way, and Obsidian links by its text, but all keep these characters. */
export function lettersOf(fragment: string): string {
  return fragment
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '');
}

/** The ways to read what follows the `#` of a link, best first. */
export function readingsOf(fragment: string): string[] {
  return [...new Set([fragment, fragment.replace(/^user-content-/, '')])];
}

/** Obsidian's `A#B` names the first heading B after the heading A. This gives the steps, if there are several. */
export function headingPath(fragment: string): string[] {
  const steps = fragment.split('#').filter((step) => step.trim() !== '');
  return steps.length > 1 ? steps : [];
}

/** A heading or a block with an id, among the nodes around it. */
interface Place {
  readonly siblings: readonly Node[];
  readonly index: number;
  /** Its position in the reading order of all places. */
  readonly order: number;
}

/** The parts of one page that a fragment can name: a block with that id, or a heading with all that comes under it. */
export class Parts {
  /** By id, and by `#` and the letters of a heading. Each list is in reading order. */
  readonly #places = new Map<string, Place[]>();
  #count = 0;

  constructor(nodes: readonly Node[]) {
    this.#add(nodes);
  }

  named(fragment: string): readonly Node[] | undefined {
    const whole = readingsOf(fragment).map((reading) => this.#first(reading, -1));
    const place = whole.find(Boolean) ?? this.#atEndOf(headingPath(fragment));
    return place && contentOf(place);
  }

  #atEndOf(steps: readonly string[]): Place | undefined {
    let place: Place | undefined;
    for (const step of steps) {
      place = this.#first(step, place?.order ?? -1);
      if (!place) break;
    }
    return place;
  }

  #first(name: string, after: number): Place | undefined {
    const keys = name.startsWith('^') || lettersOf(name) === '' ? [name] : [name, `#${lettersOf(name)}`];
    return keys.map((key) => this.#places.get(key)?.find(({ order }) => order > after)).find(Boolean);
  }

  #add(siblings: readonly Node[]): void {
    for (const [index, node] of siblings.entries()) {
      for (const key of keysOf(node)) append(this.#places, key, { siblings, index, order: this.#count });
      this.#count++;
      if (isParent(node)) this.#add(node.children);
    }
  }
}

function keysOf(node: Node): string[] {
  if (node.type === 'heading') return [...(node.otherIds ?? []), `#${lettersOf(titleText(node.children))}`];
  return node.type === 'element' && node.attributes.id !== undefined ? [node.attributes.id] : [];
}

function contentOf({ siblings, index }: Place): readonly Node[] {
  const node = siblings[index] as Node;
  if (node.type !== 'heading') return isParent(node) ? node.children : [];
  let end = index + 1;
  while (end < siblings.length && !endsSection(node, siblings[end])) end++;
  return siblings.slice(index, end).filter((node) => !isBlank(node));
}

function endsSection(heading: Heading, next: Node | undefined): boolean {
  return !heading.isTitle && next?.type === 'heading' && next.level <= heading.level;
}
