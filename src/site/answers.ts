import { once } from '../support/collections.ts';
import { digest } from '../support/hash.ts';
import { type Packed, pack, unpack } from '../support/packed.ts';
import type { Neighbours, PageRef } from '../wiki/view.ts';
import { type Changes, SourceChanged, type Wiki } from '../wiki/wiki.ts';
import { DEPENDS_ON, KINDS, type Kind, parseQuestion, type Question } from './questions.ts';

export type SavedAnswers = Packed<[questions: Question[], fingerprints: string[]]>;

interface Entry {
  readonly question: Question;
  readonly kind: Kind;
  readonly argument: string;
  fingerprint: string;
  /** The round in which it was last asked, and the last one in which its answer was new. */
  askedIn: number;
  changedIn: number;
  /** The last answer itself. Being given the very same object again is the quick way to know that nothing changed. */
  answer: unknown;
}

const PAGE_KINDS = KINDS.filter((kind) => DEPENDS_ON[kind] === 'page');
const isGeneral = ({ kind }: Entry): boolean => DEPENDS_ON[kind] === 'anything';

const NOT_ASKED = Symbol();
const UNANSWERED = '';

/** Every question that some output asked, with the answer that the site was built on. Questions go by number. */
export class Answers {
  /** A build that finds no page changed never opens them. */
  readonly #opened: () => Entry[];
  readonly #index = once(() => ({
    numbers: new Map(this.#entries.map(({ question }, number) => [question, number])),
    general: this.#entries.flatMap((entry, number) => (isGeneral(entry) ? number : [])),
  }));
  /** The questions whose answers may have changed in this round. Undefined for all of them. */
  #suspects: ReadonlySet<number> | undefined;
  #round = 0;

  constructor(saved?: SavedAnswers) {
    this.#opened = once(() => {
      const [questions, fingerprints] = saved ? unpack(saved) : [[], []];
      return questions.map((question, at) => entryFor(question, fingerprints[at] ?? UNANSWERED));
    });
  }

  get #entries(): Entry[] {
    return this.#opened();
  }

  /** From here on, each question that the changes can bear on is put to the wiki once more when it is first needed. */
  startRound(changes: Changes): void {
    this.#round++;
    if (changes === 'names') {
      this.#suspects = undefined;
    } else if (changes.size === 0) {
      this.#suspects = new Set();
    } else {
      const { numbers, general } = this.#index();
      const aboutPages = [...changes].flatMap((name) =>
        PAGE_KINDS.flatMap((kind) => numbers.get(`${kind} ${name}`) ?? []),
      );
      this.#suspects = new Set([...general, ...aboutPages]);
    }
  }

  /** Does ahead of time what the next round with changes would have to. */
  prepare(): void {
    this.#index();
  }

  question(number: number): Question {
    return (this.#entries[number] as Entry).question;
  }

  hasChanged(number: number, wiki: Wiki): boolean {
    if (this.#suspects?.has(number) === false) return false;
    const entry = this.#entries[number] as Entry;
    this.#ask(entry, wiki);
    return entry.changedIn === this.#round;
  }

  /** Files a question that a render has just asked, with today's answer. */
  numberOf(question: Question, wiki: Wiki): number {
    const { numbers, general } = this.#index();
    let number = numbers.get(question);
    if (number === undefined) {
      const entry = entryFor(question, UNANSWERED);
      number = this.#entries.push(entry) - 1;
      numbers.set(question, number);
      if (isGeneral(entry)) general.push(number);
    }
    this.#ask(this.#entries[number] as Entry, wiki);
    return number;
  }

  /** Keeps only the questions in `lists`, and returns those lists under the new numbers. */
  save(lists: readonly (readonly number[])[]): { saved: SavedAnswers; lists: number[][] } {
    const kept: Entry[] = [];
    const newNumbers = new Int32Array(this.#entries.length).fill(-1);
    const renumber = (number: number): number => {
      if (newNumbers[number] === -1) newNumbers[number] = kept.push(this.#entries[number] as Entry) - 1;
      return newNumbers[number] as number;
    };
    const renumbered = lists.map((list) => list.map(renumber));
    const saved: SavedAnswers = pack([
      kept.map(({ question }) => question),
      kept.map(({ fingerprint }) => fingerprint),
    ]);
    return { saved, lists: renumbered };
  }

  #ask(entry: Entry, wiki: Wiki): void {
    if (entry.askedIn === this.#round) return;
    entry.askedIn = this.#round;
    const { kind, argument } = entry;
    const answer = answerTo(kind, argument, wiki);
    if (entry.answer === answer) return;
    entry.answer = answer;
    const json = describe(kind, answer);
    const fingerprint = json.length < 100 ? json : digest(json);
    if (fingerprint !== entry.fingerprint) entry.changedIn = this.#round;
    entry.fingerprint = fingerprint;
  }
}

function entryFor(question: Question, fingerprint: string): Entry {
  const { kind, argument } = parseQuestion(question);
  return { question, kind, argument, fingerprint, askedIn: 0, changedIn: 0, answer: NOT_ASKED };
}

/** A page's URL follows from its slug, and leaving it out halves the work for the commonest answers. */
function describe(kind: Kind, answer: unknown): string {
  const brief = ({ name, slug }: PageRef): string => (name === slug ? name : `${name}\t${slug}`);
  if (answer === undefined) return 'none';
  if (kind === 'resolve' || kind === 'named') return `page ${brief(answer as PageRef)}`;
  if (kind !== 'neighbours') return JSON.stringify(answer);
  const { from, to } = answer as Neighbours;
  return `${from.map(brief).join('\n')}\n\n${to.map(brief).join('\n')}`;
}

function answerTo(kind: Kind, argument: string, wiki: Wiki): unknown {
  if (kind === 'source') {
    // The summary stands for the text, so that no file is read.
    const summary = wiki.summary(argument);
    return summary && `${summary.hash} ${summary.syntax} ${summary.file}`;
  }
  try {
    return wiki[kind](argument);
  } catch (thrown) {
    if (thrown instanceof SourceChanged) return `unsettled ${thrown.message}`;
    throw thrown;
  }
}
