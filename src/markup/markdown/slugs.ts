import type { SlugSettings, SlugStyleName } from '../../config/markup-settings.ts';
import { writtenText } from '../headings.ts';
import { isParent } from '../nodes.ts';
import type { Node, Text } from '../tree.ts';

/** How one program makes the id of a heading. */
interface SlugStyle {
  slug(title: string, separator?: string): string;
  /** The id to try when the one before it is taken. By default `-1`, `-2` and so on are added to the first. */
  readonly after?: (taken: string) => string;
  /** What the program makes of a piece of the heading's text, if that is not what we show. */
  readonly textOf?: (node: Text) => string;
}

const withShortCodes = ({ value, written }: Text): string =>
  value !== '' && written?.startsWith(':') ? written : value;

/** `example` gives `example_1`, and that gives `example_2`. */
function countedUp(taken: string): string {
  const [, stem = taken, count = 0] = /^(.*)_(\d+)$/.exec(taken) ?? [];
  return `${stem}_${Number(count) + 1}`;
}

function pythonSlug(title: string, separator = '-'): string {
  const words = title.replace(/[^\p{L}\p{N}_\s-]/gu, '').trim();
  const spaced = words.toLowerCase().replace(/\s+/g, separator);
  return spaced.replace(/[-_]{2,}/g, (run) =>
    [...run].filter((sign, at) => sign !== separator || run[at - 1] !== sign).join(''),
  );
}

function pymdownxSlug(title: string, separator = '-'): string {
  return title
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', separator);
}

export const SLUG_STYLES: Readonly<Record<SlugStyleName, SlugStyle>> = {
  // Docusaurus, Quartz and Jekyll follow it.
  github: {
    slug: (title) =>
      title
        .trim()
        .toLowerCase()
        .replace(/[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} -]/gu, '')
        .replaceAll(' ', '-'),
    textOf: withShortCodes,
  },
  pythonMarkdown: {
    slug: (title, separator) => pythonSlug(title.normalize('NFKD').replace(/\P{ASCII}/gu, ''), separator),
    after: countedUp,
  },
  pythonMarkdownUnicode: { slug: pythonSlug, after: countedUp },
  pymdownx: { slug: pymdownxSlug, after: countedUp },
  pymdownxLowerCase: { slug: (title, separator) => pymdownxSlug(title.toLowerCase(), separator), after: countedUp },
  mdbook: {
    slug: (title) =>
      title
        .trim()
        .toLowerCase()
        .replace(/[^\p{Alphabetic}\p{N}_\s-]/gu, '')
        .replace(/\s/g, '-'),
    // It has made dashes of these by then.
    textOf: (node) => withShortCodes(node).replace(/-{2,}/g, '–'),
  },
  vitepress: {
    slug: (title) =>
      title
        .normalize('NFKD')
        .replace(/[\u0300-\u036f]/g, '')
        .split(/[\s!-/:-@[-`{-~“”‘’]+/)
        .filter((word) => word !== '')
        .join('-')
        .replace(/^(?=\d)/, '_')
        .toLowerCase(),
    textOf: ({ value, written }) => (written?.startsWith(':') ? '' : value),
  },
};

/** The ids of the headings of one text. */
export class Slugs {
  /** Undefined where there is no generator's id to keep. */
  readonly #style: SlugStyle | undefined;
  readonly #separator: string | undefined;
  readonly #ours = new UniqueIds();
  readonly #theirs: UniqueIds;

  constructor(settings: SlugSettings | undefined) {
    this.#style = settings && SLUG_STYLES[settings.style];
    this.#separator = settings?.separator;
    this.#theirs = new UniqueIds(this.#style?.after);
  }

  /**
   * Our own id, such as `my-title` or `my-title-1`, and then the generator's if that differs.
   * A heading whose author gave it an id has none from the generator.
   */
  next(title: readonly Node[], hasOwnId: boolean): string[] {
    const base = writtenText(title)
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}\p{Pc} \n-]/gu, '')
      .replace(/[ \n]/g, '-');
    const ours = this.#ours.claim(base);
    const theirs =
      hasOwnId || !this.#style ? '' : this.#theirs.claim(this.#style.slug(this.#textOf(title), this.#separator));
    return [base === '' ? '' : ours, this.#ours.has(theirs) ? '' : theirs].filter((id) => id !== '');
  }

  #textOf(nodes: readonly Node[]): string {
    const pieces = nodes.map((node) => {
      if (node.type === 'text') return this.#style?.textOf?.(node) ?? node.value;
      return node.type === 'code' ? node.value : isParent(node) ? this.#textOf(node.children) : '';
    });
    return pieces.join('');
  }
}

class UniqueIds {
  /** For each id that is taken, how many others were made from it, and the last of those. */
  readonly #taken = new Map<string, { count: number; last: string }>();
  readonly #after: SlugStyle['after'];

  constructor(after?: SlugStyle['after']) {
    this.#after = after;
    // Python-Markdown gives no heading an empty id.
    if (after) this.claim('');
  }

  has(id: string): boolean {
    return this.#taken.has(id);
  }

  claim(wanted: string): string {
    let { count, last: id } = this.#taken.get(wanted) ?? { count: 0, last: wanted };
    while (this.#taken.has(id)) id = this.#after?.(id) ?? `${wanted}-${++count}`;
    this.#taken.set(id, { count: 0, last: id }).set(wanted, { count, last: id });
    return id;
  }
}
