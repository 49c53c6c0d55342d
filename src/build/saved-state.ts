// What a build knows, as lines of the cache. Data that is packed already gets a line of its own, and is not parsed.
import { remember } from '../support/collections.ts';
import { type Packed, pack, unpack } from '../support/packed.ts';
import type { UnitState } from './ledger.ts';
import type { PageRecord } from './page-record.ts';
import type { Transcript } from './transcript.ts';

export interface SavedState {
  readonly fixedNow: number | null;
  /** The checksum of the search index that goes with it, if there is one. */
  readonly index: number | null;
  readonly records: readonly PageRecord[];
  /** By owner. */
  readonly units: Map<string, UnitState>;
}

type Opening = [fixedNow: number | null, index: number | null, records: number, transcripts: number, units: number];
type RecordHead = Omit<PageRecord, 'stored' | 'files'>;
type UnitHead = [
  owner: string,
  transcript: number,
  source: string,
  stamp: string,
  bytes: number,
  UnitState['problems'],
];

export function linesFrom({ fixedNow, index, records, units }: SavedState): string[] {
  const transcripts = new Map<Transcript, number>();
  const ofUnits = [...units].flatMap(([owner, { transcript, source, stamp, bytes, problems, asked, trace }]) => {
    const number = remember(transcripts, transcript, () => transcripts.size);
    return [pack<UnitHead>([owner, number, source, stamp, bytes, problems]), asked, trace];
  });
  return [
    pack<Opening>([fixedNow, index, records.length, transcripts.size, units.size]),
    ...records.flatMap(({ stored, files, ...head }) => [pack<RecordHead>(head), stored ?? '', files]),
    ...Array.from(transcripts.keys(), ({ exchanges }) => exchanges),
    ...ofUnits,
  ];
}

export function stateFrom(lines: readonly string[]): SavedState {
  let taken = 0;
  const next = <Value>(): Packed<Value> => lines[taken++] as Packed<Value>;
  const [fixedNow, index, recordCount, transcriptCount, unitCount] = unpack(next<Opening>());
  const records = Array.from({ length: recordCount }, (): PageRecord => {
    const head = unpack(next<RecordHead>());
    const stored: PageRecord['stored'] = next();
    const files: PageRecord['files'] = next();
    return Object.assign(head, { stored: stored || null, files });
  });
  const transcripts = Array.from({ length: transcriptCount }, (): Transcript => ({ exchanges: next() }));
  const units = Array.from({ length: unitCount }, (): [string, UnitState] => {
    const [owner, number, source, stamp, bytes, problems] = unpack(next<UnitHead>());
    const transcript = transcripts[number] as Transcript;
    return [owner, { source, transcript, asked: next(), trace: next(), stamp, bytes, problems }];
  });
  return { fixedNow, index, records, units: new Map(units) };
}
