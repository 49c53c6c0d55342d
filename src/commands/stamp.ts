import { join } from 'node:path';
import type { Settings } from '../config/settings.ts';
import { LONGEST_COPY } from '../repository/copies.ts';
import type { Checkout } from '../repository/history/git.ts';
import { TrackedFolder } from '../repository/history/tracked-folder.ts';
import { layoutOf } from '../repository/layouts/layouts.ts';
import { PageReader } from '../repository/page.ts';
import { contentHash, PINNED_DATES_FILE, pinsFor, readPinsOrFail, writePins } from '../repository/pinned-dates.ts';
import { Repository } from '../repository/repository.ts';
import { readText, type TextStore } from '../repository/texts.ts';
import type { PageLocation, Pin } from '../repository/types.ts';
import { append } from '../support/collections.ts';
import { statIfPresent } from '../support/file-stats.ts';
import type { Problem, Report } from '../support/problems.ts';

export interface StampResult {
  readonly file: string;
  readonly hasChanged: boolean;
  /** How many entries the file has, how many of them are new or changed, and how many have no date. */
  readonly entries: number;
  readonly added: number;
  readonly unknown: number;
  /** Their files are relative to the wiki. */
  readonly problems: readonly Problem[];
}

/** The problems that leave a version without its entry, or its date in doubt. The rest are for a build to report. */
const OBSTACLES = new Set([
  ...['unreadable-file', 'outside-link', 'lfs-pointer', 'damaged-history'],
  ...['git-failed', 'shallow-clone', 'guessed-time-zone', 'unknown-time-zone'],
]);

/** Writes the date that a build would give each version of each page and attachment to the pinned dates file. */
export async function stampWiki(configured: Settings): Promise<StampResult> {
  const settings: Settings = { ...configured, history: 'sidecars' };
  const { wiki } = settings.paths;
  const file = join(wiki, PINNED_DATES_FILE);
  const repository = new Repository(settings);
  const locations = await repository.list('everything');
  const problems = [...repository.problems];
  const before = readPinsOrFail(wiki);
  const gone = [...before].filter(([name]) => !locations.has(name));
  // Pages that only seem gone for want of --syntax markdown keep their entries.
  const mayBeUnseen = problems.some(({ code }) => code === 'not-a-page');
  const { checkout } = repository;
  const renamed = checkout && gone.length > 0 ? await firstNames(checkout, settings) : new Set<string>();
  const pins = new Map(gone.filter(([name]) => mayBeUnseen || renamed.has(name)));
  const earlier: Earlier = { written: statIfPresent(file)?.mtimeMs ?? 0, orphans: new Map() };
  for (const pin of gone.flatMap(([, ofPage]) => ofPage)) append(earlier.orphans, identityOf(pin), pin);

  let added = 0;
  for (const [name, location] of locations) {
    const known = before.get(name) ?? [];
    const dated = { ...location, pins: known.filter(({ date }) => date !== null) };
    const found = readEntries(dated, settings, repository.store, (problem) => problems.push(problem));
    const entries = found.map((entry) => reconcile(entry, known, earlier));
    added += entries.filter((entry) => sameContent(entry, known)?.date !== entry.date).length;
    // What was not seen this time, such as attachments that are kept elsewhere, keeps its entry.
    const unseen = known.filter(({ attachment, version }) => pinsFor(entries, attachment, version).length === 0);
    pins.set(name, [...entries, ...unseen, ...(checkout ? ofImportedText(entries, known) : [])]);
  }
  const all = [...pins.values()].flat();
  return {
    file,
    hasChanged: writePins(wiki, pins),
    entries: all.length,
    added,
    unknown: all.filter(({ date }) => date === null).length,
    problems: problems.filter(({ code }) => OBSTACLES.has(code)),
  };
}

/** The names under which today's pages came into git. Their entries date the first versions of `--history git`. */
async function firstNames(checkout: Checkout, settings: Settings): Promise<Set<string>> {
  const layout = layoutOf(settings);
  const tracked = await TrackedFolder.read(checkout, { layout, mount: '', comparesTexts: true });
  return new Set(tracked.firstFiles().map((file) => layout.pageNameOf(file, settings.markup.encoding)));
}

/** A page that is edited in git keeps its version number, but its text from before git stays a version with a date. */
function ofImportedText(entries: readonly Pin[], known: readonly Pin[]): Pin[] {
  const current = entries.findLast(({ attachment }) => attachment === null);
  const dated = current ? pinsFor(known, null, current.version).filter(({ date }) => date !== null) : [];
  const [oldest] = dated.sort((a, b) => (a.date ?? 0) - (b.date ?? 0));
  return oldest && oldest.hash !== current?.hash ? [oldest] : [];
}

/** What the file said before this run. */
interface Earlier {
  readonly written: number;
  /** The entries of pages that are gone, by what they date. */
  readonly orphans: Map<string, Pin[]>;
}

const identityOf = ({ attachment, version, hash }: Pin): string => JSON.stringify([attachment, version, hash]);

function sameContent({ attachment, version, hash }: Pin, known: readonly Pin[]): Pin | undefined {
  return pinsFor(known, attachment, version).find((pin) => pin.hash === hash);
}

function reconcile(entry: Pin, known: readonly Pin[], { written, orphans }: Earlier): Pin {
  if (known.length === 0) {
    const [renamed, ...others] = orphans.get(identityOf(entry)) ?? [];
    return renamed && renamed.date !== null && others.length === 0 ? renamed : entry;
  }
  // A date that was unknown is filled in only from a file that is clearly older than the entry, and so no later copy.
  const pin = sameContent(entry, known);
  return pin?.date === null && (entry.date ?? written) > written - LONGEST_COPY ? pin : entry;
}

function readEntries(location: PageLocation, settings: Settings, store: TextStore, report: Report): Pin[] {
  const reader = new PageReader(location, settings, store, report);
  const { page, text } = reader.read() ?? {};
  if (!page) return [];
  const entries: Pin[] = [];
  const add = (attachment: string | null, saved: Pick<Pin, 'version' | 'date'>, content?: string | Buffer): void => {
    if (content === undefined) return;
    entries.push({ attachment, version: saved.version, date: saved.date, hash: contentHash(content) });
  };
  for (const saved of page.older) add(null, saved, readText(store, saved, report));
  add(null, page.current, text);
  for (const { name, versions } of page.attachments) {
    for (const saved of versions) add(name, saved, reader.attachments.read(saved.file));
  }
  return entries;
}
