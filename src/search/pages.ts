import type { Slug } from '../wiki/urls.ts';
import type { Dictionary } from './dictionary.ts';
import { FIELD, NAME_MARK, WHOLE_NAME_MARK } from './format.ts';
import { hashText } from './numbers.ts';
import { fieldOf, HIGHEST_COUNT, posting } from './postings.ts';
import { termsIn, wholeName } from './words.ts';

export interface PublishedPage {
  readonly name: string;
  readonly slug: Slug;
  readonly title: string;
  readonly aliases: readonly string[];
}

export interface IndexedPage extends PublishedPage {
  readonly id: number;
  /** The postings of its title and aliases, and those of its headings and text. */
  readonly naming: Uint32Array;
  readonly body: Uint32Array;
  /** How many different terms each field has. */
  readonly lengths: readonly number[];
  /** A hash of its id, slug, title and aliases. */
  readonly hash: number;
}

/** Sparser ids collide less often, and cost more bits in every posting. */
const IDS_PER_PAGE = 4;

function roomFor(pageCount: number): number {
  let room = 256;
  while (room < pageCount * IDS_PER_PAGE) room *= 2;
  return room;
}

/**
 * An id for each name. It is a hash of the name wherever that is free, so a page that comes or goes seldom moves
 * another, and the shards that it has no word in stay as they are. All ids change when the wiki doubles.
 */
export function assignIds(names: readonly string[]): number[] {
  const room = roomFor(names.length);
  const taken = new Uint8Array(room);
  return names.map((name) => {
    let id = hashText(name) % room;
    for (let attempt = 1; taken[id]; attempt++) id = hashText(name, attempt) % room;
    taken[id] = 1;
    return id;
  });
}

export function inOrderOfId(pages: readonly IndexedPage[]): IndexedPage[] {
  const byId = new Array<IndexedPage>(roomFor(pages.length));
  for (const page of pages) byId[page.id] = page;
  return byId.filter(Boolean);
}

export function isNamedAlike(a: PublishedPage, b: PublishedPage): boolean {
  const hasSameAliases =
    a.aliases.length === b.aliases.length && a.aliases.every((alias, at) => alias === b.aliases[at]);
  return a.slug === b.slug && a.title === b.title && hasSameAliases;
}

export function indexPage(page: PublishedPage, id: number, body: Uint32Array, dictionary: Dictionary): IndexedPage {
  const { name, slug, title, aliases } = page;
  const naming: number[] = [];

  function addField(field: number, names: readonly string[]): number {
    if (names.length === 0) return 0;
    const counts = new Map<string, number>();
    for (const term of termsIn(names.join(' '))) counts.set(term, (counts.get(term) ?? 0) + 1);
    for (const [term, count] of counts) {
      naming.push(posting(dictionary.numberOf(NAME_MARK + term), field, Math.min(count, HIGHEST_COUNT)));
    }
    for (const whole of new Set(names.map(wholeName))) {
      naming.push(posting(dictionary.numberOf(NAME_MARK + whole + WHOLE_NAME_MARK), field, 1));
    }
    return counts.size;
  }

  // A page that is shown under another title is still found by its name.
  const otherNames = name === title || wholeName(name) === wholeName(title) ? aliases : [name, ...aliases];
  const lengths = [addField(FIELD.title, [title]), addField(FIELD.aliases, otherNames), ...lengthsOf(body)];
  const hash = hashText([slug, title, ...aliases].join('\0'), id);
  return { name, slug, title, aliases, id, naming: new Uint32Array(naming), body, lengths, hash };
}

export function withBody(page: IndexedPage, body: Uint32Array): IndexedPage {
  return { ...page, body, lengths: [...page.lengths.slice(0, FIELD.headings), ...lengthsOf(body)] };
}

function lengthsOf(body: Uint32Array): [headings: number, text: number] {
  const firstOfText = body.findIndex((packed) => fieldOf(packed) === FIELD.text);
  const inHeadings = firstOfText < 0 ? body.length : firstOfText;
  return [inHeadings, body.length - inHeadings];
}
