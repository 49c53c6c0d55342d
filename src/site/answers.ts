import { once } from '../support/collections.ts';
import { digest } from '../support/hash.ts';
import { type Packed, pack, unpack } from '../support/packed.ts';
import type { Neighbours, PageRef } from '../wiki/view.ts';
import { SourceChanged, type Wiki } from '../wiki/wiki.ts';
import { type Kind, parseQuestion, type Question } from './questions.ts';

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

const NOT_ASKED = Symbol();
const UNANSWERED = '';

/** Every question that some output asked, with the answer that the site was built on. Questions go by number. */
export class Answers {
  /** A build that finds no page changed never opens them. */
  readonly #opened: () => Entry[];
  #numbers: Map<Question, number> | undefined;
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

  /** From here on, each question is put to the wiki once more when it is first needed. */
  startRound(): void {
    this.#round++;
  }

  question(number: number): Question {
    return (this.#entries[number] as Entry).question;
  }

  hasChanged(number: number, wiki: Wiki): boolean {
    const entry = this.#entries[number] as Entry;
    if (entry.askedIn !== this.#round) this.#ask(entry, wiki);
    return entry.changedIn === this.#round;
  }

  /** Files a question that a render has just asked, with today's answer. */
  numberOf(question: Question, wiki: Wiki): number {
    this.#numbers ??= new Map(this.#entries.map((entry, number) => [entry.question, number]));
    let number = this.#numbers.get(question);
    if (number === undefined) {
      number = this.#entries.push(entryFor(question, UNANSWERED)) - 1;
      this.#numbers.set(question, number);
    }
    this.hasChanged(number, wiki);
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
