// A moment is a version for each page: a release, a date, a commit or now. Any two can be compared.

/** A page as it was at some moment. */
export interface PageState {
  /** What it was called then. */
  readonly name: string;
  /** The same in two states that have the same text. */
  readonly fingerprint: string;
}

/**
 * The state of each page that there was, under a key that stays the same when the page is renamed.
 * It is `unknown` where nothing tells which version the page had, or whether it existed.
 */
export type Moment<Key, State extends PageState> = ReadonlyMap<Key, State | 'unknown'>;

/** A renamed page may have changed as well. */
export type ChangeKind = 'added' | 'removed' | 'renamed' | 'changed' | 'unknown';

export interface PageDifference<Key, State> {
  readonly key: Key;
  readonly kind: ChangeKind;
  /** Null where the page did not exist, or its state is unknown. */
  readonly before: State | null;
  readonly after: State | null;
}

/** One entry in a list of what changed between two moments. Its addresses are relative to the site's root. */
export interface ChangedPage {
  readonly kind: ChangeKind;
  readonly name: string;
  readonly title: string;
  /** Where to read the page. Null if it is not published. */
  readonly url: string | null;
  /** Set if it was renamed. */
  readonly formerName: string | null;
  /** By how many bytes it grew. */
  readonly sizeChange: number | null;
  /** Those who changed it in between, the most active first. */
  readonly authors: readonly string[];
  /** The files that hold the two versions. Null for a moment at which the page has none. */
  readonly beforeUrl: string | null;
  readonly afterUrl: string | null;
  /** A few words more about the change. */
  readonly remark?: string | undefined;
}

/** The pages that differ between two moments, in the order of `keys`. */
export function compareMoments<Key, State extends PageState>(
  earlier: Moment<Key, State>,
  later: Moment<Key, State>,
  keys: Iterable<Key> = new Set([...later.keys(), ...earlier.keys()]),
): PageDifference<Key, State>[] {
  const known = (state: State | 'unknown' | undefined): State | null => (typeof state === 'object' ? state : null);
  return [...keys].flatMap((key) => {
    const [before, after] = [earlier.get(key), later.get(key)];
    const kind = kindOf(before, after);
    return kind ? { key, kind, before: known(before), after: known(after) } : [];
  });
}

function kindOf(
  before: PageState | 'unknown' | undefined,
  after: PageState | 'unknown' | undefined,
): ChangeKind | null {
  if (before === 'unknown' || after === 'unknown') return 'unknown';
  if (!before) return after ? 'added' : null;
  if (!after) return 'removed';
  if (before.name !== after.name) return 'renamed';
  return before.fingerprint === after.fingerprint ? null : 'changed';
}
