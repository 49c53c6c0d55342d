import { type Problem, type Report, WikigenError } from '../support/problems.ts';
import { statIfPresent } from '../support/stamps.ts';
import type { WikiView } from '../wiki/view.ts';
import { checksumOf, holds, remove, stampFiles, write } from './files.ts';
import type { Journal } from './manifest.ts';
import type { Output } from './output.ts';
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
    readonly trace: string;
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
  /** How each file was made. It stays JSON, which is small and cheap to move, until the unit runs again. */
  readonly trace: string;
  readonly stamp: string;
  readonly bytes: number;
  readonly problems: readonly Problem[];
}

type Trace = [url: string, source: string, checksum: number, asked: number[], problems: Problem[]];

/** Brings a unit's files up to date. It renders only those that are stale, and writes only those that differ. */
export function runUnit(plan: Plan, past: UnitPast, journal: Journal, recorder: Recorder): UnitResult {
  const { out } = journal;
  const problems: Problem[] = [];
  const planned = recorder.record(() => plan(recorder.view, (problem) => problems.push(problem)));
  const urls = planned.value.map(({ url }) => url);
  const owned = new Set(past.owned);
  const deleted = takeOver(urls, past, journal);

  const places = new Map<Question, number>();
  const placeOf = (question: Question): number => places.get(question) ?? places.set(question, places.size).size - 1;
  for (const { question } of planned.asked) placeOf(question);

  const earlier = new Map(past.last ? (JSON.parse(past.last.trace) as Trace[]).map((trace) => [trace[0], trace]) : []);
  const changed = new Set(past.last?.changed);
  const isFresh = ([url, source, checksum, asked]: Trace, output: Output): boolean =>
    source === output.source &&
    owned.has(url) &&
    !asked.some((place) => changed.has(place)) &&
    (past.last?.isIntact ||
      (statIfPresent(`${out}/${url}`)?.isFile() === true && checksumOf({ copyOf: `${out}/${url}` }) === checksum));

  let outcomes = '';
  const traces = planned.value.map((output): Trace => {
    const { url, source } = output;
    const before = earlier.get(url);
    if (before && isFresh(before, output)) {
      outcomes += 'k';
      return [url, source, before[2], before[3].map((place) => placeOf(past.last?.asked[place] ?? '')), before[4]];
    }
    const found: Problem[] = [];
    const { value: content, asked } = recorder.record(() =>
      output.render(recorder.view, (problem) => found.push(problem)),
    );
    const isSame = owned.has(url) && holds(`${out}/${url}`, content);
    outcomes += isSame ? 'r' : 'w';
    return [
      url,
      source,
      isSame ? checksumOf(content) : write(`${out}/${url}`, content),
      asked.map(({ question }) => placeOf(question)),
      found,
    ];
  });
  return {
    urls,
    outcomes,
    deleted,
    asked: [...places.keys()],
    trace: JSON.stringify(traces),
    ...stampFiles(out, urls),
    problems: problems.concat(traces.flatMap((trace) => trace[4])),
  };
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
