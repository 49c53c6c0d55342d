import { type Packed, pack, unpack } from '../support/packed.ts';
import { type Problem, type Report, WikigenError } from '../support/problems.ts';
import { statIfPresent } from '../support/stamps.ts';
import type { WikiView } from '../wiki/view.ts';
import { checksumOf, holds, remove, stampFiles, write } from './files.ts';
import type { Journal } from './manifest.ts';
import type { Content, Output } from './output.ts';
import type { Question, Recorder } from './questions.ts';

/** A unit of work, such as a page with its history, names its outputs without making them yet. */
export type Plan = (wiki: WikiView, report: Report) => readonly Output[];

/** What is known of a unit's files before it runs. */
export interface UnitPast {
  readonly owner: string;
  /** The files that the manifest lists for it. */
  readonly owned: readonly string[];
  /** The output folder is new, so no file can be in the way. */
  readonly isNewFolder: boolean;
  /** From its last run, if that can be trusted. */
  readonly last: {
    readonly trace: Packed<Trace[]>;
    /** The places in `asked` of the questions whose answers have changed since. */
    readonly changed: readonly number[];
    readonly asked: readonly Question[];
    /** None of its files was touched since. */
    readonly isIntact: boolean;
  } | null;
}

export interface UnitResult {
  readonly urls: readonly string[];
  /** A letter for each of `urls`: kept, rendered to the same bytes, or written. */
  readonly outcomes: string;
  readonly deleted: readonly string[];
  readonly asked: readonly Question[];
  /** How each file was made. */
  readonly trace: Packed<Trace[]>;
  readonly stamp: string;
  readonly bytes: number;
  readonly problems: readonly Problem[];
}

type Trace = [url: string, source: string, checksum: number, asked: number[], problems: Problem[]];

/** An output that has been rendered, and waits to be written. */
export interface Draft {
  readonly place: number;
  readonly content: Content;
}

/** Brings a unit's files up to date, in steps. It renders only those that are stale, and writes only those that differ. */
export class UnitRun {
  /** The places of the outputs that have to be rendered. */
  readonly stale: number[] = [];
  readonly #outputs: readonly Output[];
  readonly #urls: readonly string[];
  readonly #past: UnitPast;
  readonly #out: string;
  readonly #recorder: Recorder;
  readonly #owned: ReadonlySet<string>;
  readonly #deleted: readonly string[];
  readonly #problems: Problem[] = [];
  readonly #places = new Map<Question, number>();
  readonly #traces: Trace[] = [];
  readonly #outcomes: string[] = [];

  constructor(plan: Plan, past: UnitPast, journal: Journal, recorder: Recorder) {
    const planned = recorder.record(() => plan(recorder.view, (problem) => this.#problems.push(problem)));
    this.#outputs = planned.value;
    this.#urls = planned.value.map(({ url }) => url);
    this.#past = past;
    this.#out = journal.out;
    this.#recorder = recorder;
    this.#owned = new Set(past.owned);
    this.#deleted = takeOver(this.#urls, past, journal);
    for (const { question } of planned.asked) this.#placeOf(question);

    const earlier = new Map(past.last ? unpack(past.last.trace).map((trace) => [trace[0], trace]) : []);
    const changed = new Set(past.last?.changed);
    for (const [place, { url, source }] of this.#outputs.entries()) {
      const before = earlier.get(url);
      const isFresh =
        before?.[1] === source && !before[3].some((asked) => changed.has(asked)) && this.#isUnharmed(before);
      const renumbered = (asked: number): number => this.#placeOf(past.last?.asked[asked] ?? '');
      this.#traces.push(
        isFresh ? [url, source, before[2], before[3].map(renumbered), before[4]] : [url, source, 0, [], []],
      );
      this.#outcomes.push('k');
      if (!isFresh) this.stale.push(place);
    }
  }

  render(place: number): Draft {
    const [output, trace] = [this.#outputs[place] as Output, this.#traces[place] as Trace];
    const { value, asked } = this.#recorder.record(() =>
      output.render(this.#recorder.view, (problem) => trace[4].push(problem)),
    );
    trace[3] = asked.map(({ question }) => this.#placeOf(question));
    return { place, content: value };
  }

  write({ place, content }: Draft): void {
    const trace = this.#traces[place] as Trace;
    const path = `${this.#out}/${trace[0]}`;
    const isSame = this.#owned.has(trace[0]) && holds(path, content);
    trace[2] = isSame ? checksumOf(content) : write(path, content);
    this.#outcomes[place] = isSame ? 'r' : 'w';
  }

  finish(): UnitResult {
    const { stamp, bytes } = stampFiles(this.#out, this.#urls);
    return {
      urls: this.#urls,
      outcomes: this.#outcomes.join(''),
      deleted: this.#deleted,
      asked: [...this.#places.keys()],
      trace: pack(this.#traces),
      stamp,
      bytes,
      problems: this.#problems.concat(this.#traces.flatMap((trace) => trace[4])),
    };
  }

  #placeOf(question: Question): number {
    return this.#places.get(question) ?? this.#places.set(question, this.#places.size).size - 1;
  }

  #isUnharmed([url, , checksum]: Trace): boolean {
    if (!this.#owned.has(url)) return false;
    const path = `${this.#out}/${url}`;
    return (
      this.#past.last?.isIntact || (statIfPresent(path)?.isFile() === true && checksumOf({ copyOf: path }) === checksum)
    );
  }
}

/** Deletes what the unit no longer makes, and claims what is new. Returns the deleted files. */
function takeOver(urls: readonly string[], { owner, owned, isNewFolder }: UnitPast, journal: Journal): string[] {
  const { out } = journal;
  if (isNewFolder) {
    journal.claim(owner, urls);
    return [];
  }
  const [before, after] = [new Set(owned), new Set(urls)];
  // Deleting comes first because, on a disk that ignores case, an old name and a new one can be the same file.
  const deleted = owned.filter((url) => !after.has(url));
  remove(out, deleted);
  const added = urls.filter((url) => !before.has(url));
  const inTheWay = added.find((url) => statIfPresent(`${out}/${url}`));
  if (inTheWay !== undefined) {
    const message = 'The site needs this name, but wikigen did not write the file that has it. Move that file away.';
    throw new WikigenError('output-not-ours', `${out}/${inTheWay}`, message);
  }
  journal.claim(owner, added);
  return deleted;
}
