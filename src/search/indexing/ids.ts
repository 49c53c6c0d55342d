import { hashText } from '../hash.ts';

/** Sparser ids collide less often, and cost more bits in every posting. */
const LEAST_IDS_PER_DOCUMENT = 2;

/** One more than the highest id that a wiki of this size may use. */
export function idLimitFor(documentCount: number): number {
  let limit = 256;
  while (limit < documentCount * LEAST_IDS_PER_DOCUMENT) limit *= 2;
  return limit;
}

/**
 * An id for each URL, which must come in a fixed order. It is a hash of the URL wherever that is free, so a page that
 * comes or goes seldom moves another, and the shards that it has no word in stay as they are.
 */
export function assignIds(urls: readonly string[]): number[] {
  const limit = idLimitFor(urls.length);
  const isTaken = new Uint8Array(limit);
  return urls.map((url) => {
    let id = hashText(url) % limit;
    for (let attempt = 1; isTaken[id]; attempt++) id = hashText(url, attempt) % limit;
    isTaken[id] = 1;
    return id;
  });
}
