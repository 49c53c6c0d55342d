// An RCS archive (rcsfile(5)) holds the newest text whole, and each older one as the edits that lead back to it.
import { RcsDamage, Tokens } from './tokens.ts';

export interface RcsRevision {
  /** Such as `1.3`. */
  readonly number: string;
  readonly date: number | null;
  /** The log message and the lines are bytes, one to a character. Lines keep their ends. */
  readonly log: string;
  readonly lines: readonly string[];
}

export interface RcsArchive {
  /** The revisions of the trunk by number, newest first. */
  readonly revisions: ReadonlyMap<string, RcsRevision>;
  readonly hasBranches: boolean;
  /** Why the older revisions, or all of them, could not be read. */
  readonly damage: string | null;
}

/** Of all revisions together. A few bytes of edits stand for a whole text, so a small archive could fill the memory. */
const MOST_LINES = 50_000_000;
const NUMBER = /^[\d.]+$/;
const DATE = /^(\d\d|\d{4})\.(\d\d)\.(\d\d)\.(\d\d)\.(\d\d)\.(\d\d)$/;
const COMMAND = /^([ad])(\d+) (\d+)\s*$/;

/** Reads as much as is sound, from the newest revision back. It throws for no input. */
export function parseRcs(bytes: Buffer): RcsArchive {
  const revisions = new Map<string, RcsRevision>();
  let hasBranches = false;
  try {
    const tokens = new Tokens(bytes.toString('latin1'));
    const { head, headers } = readHeaders(tokens);
    hasBranches = [...headers.values()].some((header) => header.get('branches'));
    for (const revision of readTrunk(tokens, head, headers)) revisions.set(revision.number, revision);
    if (!hasBranches && tokens.peek() !== '') throw new RcsDamage('it has texts that belong to no revision');
    return { revisions, hasBranches, damage: null };
  } catch (thrown) {
    if (!(thrown instanceof RcsDamage)) throw thrown;
    return { revisions, hasBranches, damage: thrown.message };
  }
}

type Headers = Map<string, ReadonlyMap<string, string>>;

/** The number of the newest revision, and the date and the predecessor of each. */
function readHeaders(tokens: Tokens): { head: string; headers: Headers } {
  if (tokens.peek() !== 'head') throw new RcsDamage('it does not start with "head"');
  const isKey = (word: string): boolean => word !== 'desc' && !NUMBER.test(word);
  const head = tokens.phrases(isKey).get('head') ?? '';
  const headers: Headers = new Map();
  while (tokens.peek() !== 'desc') headers.set(tokens.word(), tokens.phrases(isKey));
  tokens.keyword('desc');
  tokens.string();
  return { head, headers };
}

function* readTrunk(tokens: Tokens, head: string, headers: Headers): Generator<RcsRevision> {
  let lines: readonly string[] | undefined;
  let total = 0;
  for (let number = head; number !== ''; ) {
    const header = headers.get(number);
    const next = header?.get('next');
    // Each header is used once, so a chain of revisions cannot go round in a circle.
    if (!header || next === undefined || !headers.delete(number))
      throw new RcsDamage('its chain of revisions is broken');
    const { log, text } = readUpTo(number, tokens);
    lines = lines ? applyEdits(lines, linesOf(text), number) : linesOf(text);
    total += lines.length;
    if (total > MOST_LINES) throw new RcsDamage(`its revisions have more than ${MOST_LINES / 1e6} million lines`);
    // CVS marks a deletion with a revision of this state.
    if (header.get('state') !== 'dead') yield { number, date: parseDate(header.get('date') ?? ''), log, lines };
    number = next;
  }
}

/** The texts of the trunk come newest first, with those of branches among them. */
function readUpTo(number: string, tokens: Tokens): { log: string; text: string } {
  for (;;) {
    const found = tokens.word();
    tokens.keyword('log');
    const log = tokens.string();
    tokens.phrases((word) => word !== 'text');
    tokens.keyword('text');
    const text = tokens.string();
    if (found === number) return { log, text };
  }
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** `d3 2` deletes two lines from the third on, and `a3 2` adds the two lines that follow it after the third. */
function applyEdits(lines: readonly string[], edits: readonly string[], number: string): string[] {
  const parts: string[][] = [];
  let taken = 0;
  for (let at = 0; at < edits.length; ) {
    const [, command, line, length] = COMMAND.exec(edits[at++] ?? '') ?? [];
    const [start, count] = [Number(line) - (command === 'd' ? 1 : 0), Number(length)];
    const fits = command === 'd' ? start + count <= lines.length : start <= lines.length && at + count <= edits.length;
    if (!fits || start < taken) throw new RcsDamage(`the edits of revision ${number} do not fit the text`);
    parts.push(lines.slice(taken, start));
    taken = command === 'd' ? start + count : start;
    if (command === 'a') {
      parts.push(edits.slice(at, at + count));
      at += count;
    }
  }
  return [...parts, lines.slice(taken)].flat();
}

/** Dates are in UTC, and a year before 2000 has two digits. */
function parseDate(written: string): number | null {
  const [, year = '', month, day, hour, minute, second] = DATE.exec(written) ?? [];
  const time = Date.parse(`${year.padStart(4, '19')}-${month}-${day}T${hour}:${minute}:${second}Z`);
  return year === '' || Number.isNaN(time) ? null : time;
}
