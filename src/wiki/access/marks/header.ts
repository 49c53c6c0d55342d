// A page's header is the metadata at its top, in any of the forms that generators read or that people mistype.
// The parser takes only well-formed front matter. This takes more, so that a typing mistake does not publish a draft.

import { readFields } from '../../../markup/front-matter/fields.ts';
import { FIELD_LINE, type HeaderField, type Line, looseFields } from './loose-fields.ts';

/** Lines that hold fields. */
interface Block {
  readonly lines: readonly Line[];
  /** It has the full form of front matter. Other blocks may be prose, such as "Status: draft" under a rule. */
  readonly isFrontMatter: boolean;
}

const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u206f]/g;
/** Editors turn three hyphens into dashes. */
const FENCE = /^\s*(?:-{3,}|\+{3,}|;;;|[—–][—–-]*)\s*(?:ya?ml|toml|json|js)?\s*$/i;
const CODE_FENCE = /^(?:`{3}|~{3})/;
const HEADING = /^(?:#{1,6}|=+) /;
const UNDERLINE = /^([#=*~])\1{2,}\s*$/;
/** What may stand between the fields of a block: an item of a list, a nested line, a comment or a TOML table. */
const BETWEEN_FIELDS = /^(?:[\s#]|- |\[[\w.]+\]\s*$|$)/;
/** Fields that prose does not look like: Logseq's `key:: value`, reStructuredText's `:key: value` and Org's `#+key:`. */
const OWN_SYNTAX = /^\s*(?:- )?(?:[\w-]+::(?:\s|$)|:[\w-]+:(?:\s|$)|#\+\w+:)/;
const COMMENT_MARKS = [
  ['<!--', '-->'],
  ['%%', '%%'],
  ['{/*', '*/}'],
  ['<%', '%>'],
  ['[{', '}]'],
] as const;

/** The fields of a text's header. Blocks in which `keys` finds nothing are left out, which spares most texts the reading. */
export function headerFields(text: string, keys: RegExp): HeaderField[] {
  const visible = text.replace(INVISIBLE, '');
  if (!keys.test(visible)) return [];
  const lines = visible.split('\n').map((text, at) => ({ text, number: at + 1 }));
  const blocks = sidesOfConflicts(lines).flatMap((side) => new HeaderReader(side).blocks);
  return blocks.filter((block) => block.lines.some(({ text }) => keys.test(text))).flatMap(fieldsOf);
}

/** The text as each side of a merge conflict has it, or just the text if it has no conflict. */
function sidesOfConflicts(lines: readonly Line[]): (readonly Line[])[] {
  if (!lines.some(({ text }) => text.startsWith('<<<<<<<'))) return [lines];
  const [ours, theirs]: [Line[], Line[]] = [[], []];
  let sides = [ours, theirs];
  for (const line of lines) {
    const isInConflict = sides.length < 2;
    if (line.text.startsWith('<<<<<<<')) sides = [ours];
    else if (isInConflict && line.text.startsWith('|||||||')) sides = [];
    else if (isInConflict && line.text.startsWith('=======')) sides = [theirs];
    else if (isInConflict && line.text.startsWith('>>>>>>>')) sides = [ours, theirs];
    else for (const side of sides) side.push(line);
  }
  return [ours, theirs];
}

/** Finds the blocks at the top of a text, among the comments and the title there. It stops at the first prose or code. */
class HeaderReader {
  readonly blocks: Block[] = [];
  /** The lines that are left, last first. */
  readonly #left: Line[];
  /** Whether nothing but comments has been read. */
  #isAtTop = true;
  #hasTitle = false;

  constructor(lines: readonly Line[]) {
    this.#left = lines.toReversed();
    for (let line = this.#left.pop(); line && this.#read(line); ) line = this.#left.pop();
  }

  /** Reads what starts with this line, and says whether the header may go on. */
  #read(line: Line): boolean {
    const text = line.text.trim();
    if (text === '') return true;
    const marks = COMMENT_MARKS.find(([opening]) => text.startsWith(opening));
    if (marks) return this.#comment({ ...line, text: text.slice(marks[0].length) }, marks[1]);
    const wasAtTop = this.#isAtTop;
    this.#isAtTop = false;
    if (FENCE.test(text)) return this.#fenced(text, wasAtTop);
    if (OWN_SYNTAX.test(text)) return this.#add([line, ...this.#takeWhile((next) => OWN_SYNTAX.test(next))], true);
    if (wasAtTop && /^\{\s*(?:"|$)/.test(text)) return this.#json(line);
    if (wasAtTop && FIELD_LINE.test(text)) return this.#unfenced(line);
    return this.#title(text);
  }

  /** Front matter is sometimes put in a comment, so that GitHub does not show it. */
  #comment(first: Line, closing: string): boolean {
    this.#left.push(first);
    const lines = this.#takeWhile((text) => !text.includes(closing));
    const last = this.#left.pop();
    if (last) {
      const end = last.text.indexOf(closing);
      lines.push({ ...last, text: last.text.slice(0, end) });
      this.#left.push({ ...last, text: last.text.slice(end + closing.length) });
    }
    return this.#add(
      lines.filter(({ text }) => FIELD_LINE.test(text.trim())),
      false,
    );
  }

  #fenced(opening: string, isAtTop: boolean): boolean {
    const end = this.#left.findLastIndex(({ text }) => FENCE.test(text) || text.trimEnd() === '...');
    // Four hyphens are JSPWiki's rule.
    const isRule = opening.startsWith('----');
    if (end < 0 || isRule) {
      this.#add(
        this.#takeWhile((text) => FIELD_LINE.test(text) || BETWEEN_FIELDS.test(text) || /^[{}]/.test(text)),
        false,
      );
      return false;
    }
    const lines = outsideCode(this.#left.splice(end).slice(1).reverse());
    const first = lines.find(({ text }) => !/^\s*(?:#|$)/.test(text))?.text.trim() ?? '';
    return this.#add(lines, isAtTop && (FIELD_LINE.test(first) || /^[{[?]/.test(first)));
  }

  /** Hugo's JSON front matter, which is an object without a fence. */
  #json(first: Line): boolean {
    const rest = first.text.trimEnd().endsWith('}') ? [] : this.#takeWhile((text) => /^(?:[\s"]|$)/.test(text));
    return this.#add([first, ...rest, ...this.#takeWhile((text) => text.trimEnd() === '}')], true);
  }

  /** Pelican's and MultiMarkdown's lines of `Key: value`, or front matter that has lost its first line. */
  #unfenced(first: Line): boolean {
    const rest = this.#takeWhile((text) => text.trim() !== '' && (FIELD_LINE.test(text) || BETWEEN_FIELDS.test(text)));
    return this.#add([first, ...rest], false);
  }

  #title(text: string): boolean {
    if (this.#hasTitle) return false;
    if (UNDERLINE.test(text)) return true;
    this.#hasTitle = HEADING.test(text) || this.#takeWhile((next) => UNDERLINE.test(next)).length > 0;
    return this.#hasTitle;
  }

  #takeWhile(matches: (text: string) => boolean): Line[] {
    return this.#left.splice(this.#left.findLastIndex(({ text }) => !matches(text)) + 1).reverse();
  }

  #add(lines: readonly Line[], isFrontMatter: boolean): true {
    this.blocks.push({ lines, isFrontMatter });
    return true;
  }
}

function outsideCode(lines: readonly Line[]): Line[] {
  let isInCode = false;
  return lines.filter(({ text }) => {
    if (CODE_FENCE.test(text)) isInCode = !isInCode;
    return !isInCode;
  });
}

function fieldsOf({ lines, isFrontMatter }: Block): HeaderField[] {
  const parsed = isFrontMatter ? parsedFields(lines) : undefined;
  // Well-formed YAML says which keys are nested. It can still take a mistyped line for a part of a value.
  if (parsed) return [...parsed, ...looseFields(lines).filter(({ isNested }) => !isNested)];
  const fields = looseFields(lines);
  if (isFrontMatter || fields.some(({ name }) => /^title$/i.test(name))) return fields;
  // Prose starts with a capital, and seldom answers with "true".
  return fields.filter(({ name, value }) => /^[a-z_]/.test(name) || /^(?:true|false)\b/i.test(value));
}

/** Undefined unless the lines are a map in YAML or JSON. */
function parsedFields(lines: readonly Line[]): HeaderField[] | undefined {
  try {
    const fields = readFields(lines.map(({ text }) => text).join('\n'), 0);
    if (fields.some(({ name }) => /^\d*(?:\.|$)|::?$/.test(name))) return undefined;
    return fields.map(({ name, values, line }) => ({ name, value: values.join(', '), line: lines[line]?.number ?? 1 }));
  } catch {
    return undefined;
  }
}
