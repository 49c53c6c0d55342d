import type { VersionedUrl } from '../format.ts';
import { RECEIVER } from '../format.ts';

/** A file of the index, not written yet. It can be written until the index next changes. */
export interface IndexFile extends VersionedUrl {
  /** Changes whenever the data does. `version` is its beginning. */
  readonly fingerprint: string;
  /** Its data as JSON, in pieces of UTF-8. */
  json(): readonly Uint8Array[];
}

/** Enough to tell one build's file from another's. The manifest holds thousands of them. */
const VERSION_LENGTH = 4;

export function indexFile(url: string, fingerprint: string, json: IndexFile['json']): IndexFile {
  return { url, version: fingerprint.slice(0, VERSION_LENGTH), fingerprint, json };
}

export function toJson(data: unknown): Uint8Array[] {
  return [Buffer.from(JSON.stringify(data))];
}

/** The file as the browser loads it. */
export function scriptOf({ url, version, json }: IndexFile): Uint8Array {
  return Buffer.concat([Buffer.from(`${RECEIVER}("${url}","${version}",`), ...json(), Buffer.from(')\n')]);
}

/** The weights that a file should have. One item alone may weigh more than `most`. */
export interface FileSize {
  readonly least: number;
  /** How much more than `least` a file holds on average. */
  readonly usualExtra: number;
  readonly most: number;
}

/**
 * Shares a sorted list out among files. An item's own hash says whether a file may start with it, as in rsync's
 * chunking, so a change to one item seldom moves the bounds of any other file.
 */
export function cutIntoFiles<Item>(
  items: readonly Item[],
  size: FileSize,
  weightOf: (item: Item) => number,
  hashOf: (item: Item) => number,
): Item[][] {
  const starts: number[] = [];
  let filled = Number.POSITIVE_INFINITY;
  items.forEach((item, at) => {
    const weight = weightOf(item);
    const mayStart = filled >= size.least && hashOf(item) % size.usualExtra < weight;
    if (mayStart || filled + weight > size.most) {
      starts.push(at);
      filled = 0;
    }
    filled += weight;
  });
  return starts.map((start, at) => items.slice(start, starts[at + 1]));
}
