import type { Content, Output } from '../emit/emitter.ts';
import { statIfPresent } from '../support/file-stats.ts';
import { type Packed, pack, unpack } from '../support/packed.ts';
import { type Problem, type Report, WikigenError } from '../support/problems.ts';
import type { WikiView } from '../wiki/view.ts';
import { checksumOf, holds, remove, stampFiles, stampJustWritten, write } from './output/files.ts';
import type { Journal } from './output/manifest.ts';
import type { Exchange } from './questions.ts';
import type { Recorder } from './recorder.ts';
import type { TranscriptWriter } from './transcript.ts';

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
    /** Those of its questions whose answers have not changed since, by their places in that run's transcript. */
    readonly standing: ReadonlyMap<number, Exchange>;
    /** None of its files was touched since. */
    readonly isIntact: boolean;
  } | null;
}

export interface UnitResult {
  readonly urls: readonly string[];
  /** A letter for each of `urls`: kept, rendered to the same bytes, or written. */
  readonly outcomes: string;
  readonly deleted: readonly string[];
  /** Places in its batch's transcript. */
  readonly asked: Packed<number[]>;
  /** How each file was made. */
  readonly trace: Packed<Trace[]>;
  readonly stamp: string;
  readonly bytes: number;
  readonly problems: readonly Problem[];
}

type Trace = [url: string, source: string, checksum: number, asked: number[], problems: Problem[]];

/** What the units of one batch share. */
export interface Workbench {
  readonly journal: Journal;
  readonly recorder: Recorder;
  readonly transcript: TranscriptWriter;
}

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
  readonly #bench: Workbench;
  readonly #owned: ReadonlySet<string>;
  readonly #deleted: readonly string[];
  readonly #problems: Problem[] = [];
  readonly #asked = new Set<number>();
  readonly #traces: Trace[] = [];
  readonly #outcomes: string[] = [];
  /** Of the files that were written, in order. */
  readonly #sizes: number[] = [];

  constructor(plan: Plan, past: UnitPast, bench: Workbench) {
    const { recorder, journal } = bench;
    const planned = recorder.record(() => plan(recorder.view, (problem) => this.#problems.push(problem)));
    this.#outputs = planned.value;
    this.#urls = planned.value.map(({ url }) => url);
    this.#past = past;
    this.#bench = bench;
    this.#owned = new Set(past.owned);
    this.#deleted = takeOver(this.#urls, past, journal);
    for (const { exchange } of planned.asked) this.#note(exchange);

    const earlier = past.last && new Map(unpack(past.last.trace).map((trace) => [trace[0], trace]));
    for (const { url, source } of this.#outputs) {
      const before = earlier?.get(url);
      const kept = before?.[1] === source ? this.#carryOver(before) : undefined;
      if (!kept) this.stale.push(this.#traces.length);
      this.#traces.push(kept ?? [url, source, 0, [], []]);
      this.#outcomes.push('k');
    }
  }

  render(place: number): Draft {
    const [output, trace] = [this.#outputs[place] as Output, this.#traces[place] as Trace];
    const { recorder } = this.#bench;
    const { value, asked } = recorder.record(() => output.render(recorder.view, (problem) => trace[4].push(problem)));
    trace[3] = asked.map(({ exchange }) => this.#note(exchange));
    return { place, content: value };
  }

  write({ place, content }: Draft): void {
    const trace = this.#traces[place] as Trace;
    const path = this.#pathOf(trace[0]);
    if (this.#owned.has(trace[0]) && holds(path, content)) {
      trace[2] = checksumOf(content);
      this.#outcomes[place] = 'r';
      return;
    }
    this.#bench.journal.flush();
    const { checksum, size } = write(path, content);
    trace[2] = checksum;
    this.#sizes.push(size);
    this.#outcomes[place] = 'w';
  }

  finish(): UnitResult {
    const { out } = this.#bench.journal;
    const { stamp, bytes } =
      this.#sizes.length === this.#urls.length
        ? stampJustWritten(out, this.#urls, this.#sizes)
        : stampFiles(out, this.#urls);
    return {
      urls: this.#urls,
      outcomes: this.#outcomes.join(''),
      deleted: this.#deleted,
      asked: pack([...this.#asked]),
      trace: pack(this.#traces),
      stamp,
      bytes,
      problems: this.#problems.concat(this.#traces.flatMap((trace) => trace[4])),
    };
  }

  #note(exchange: Exchange): number {
    const place = this.#bench.transcript.placeOf(exchange);
    this.#asked.add(place);
    return place;
  }

  #pathOf(url: string): string {
    return `${this.#bench.journal.out}/${url}`;
  }

  /** The trace of a file that can stay as it is, with its questions in the new transcript. */
  #carryOver(trace: Trace): Trace | undefined {
    const [url, source, checksum, asked, problems] = trace;
    const exchanges = asked.map((place) => this.#past.last?.standing.get(place));
    if (!exchanges.every((exchange) => exchange !== undefined) || !this.#isUnharmed(trace)) return undefined;
    return [url, source, checksum, exchanges.map((exchange) => this.#note(exchange)), problems];
  }

  #isUnharmed([url, , checksum]: Trace): boolean {
    if (!this.#owned.has(url)) return false;
    const path = this.#pathOf(url);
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
