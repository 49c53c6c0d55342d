/** A stretch of a line, and whether it is among the words that changed. */
export interface Segment {
  readonly text: string;
  readonly changed: boolean;
}

export interface DiffLine {
  readonly kind: 'same' | 'removed' | 'added';
  /** Line numbers from 1, null on the side that lacks the line. */
  readonly oldNumber: number | null;
  readonly newNumber: number | null;
  readonly segments: readonly Segment[];
  /** An edited passage starts here. Within one edit, the nth such removed line became the nth such added line. */
  readonly startsPassage: boolean;
}

/** Changes that lie close together, with the lines around them. */
export interface Hunk {
  /** Where the first change is, in the old text. */
  readonly line: number;
  readonly removed: number;
  readonly added: number;
  readonly lines: readonly DiffLine[];
}

/** One run of lines, words or characters that were replaced. Offsets count from 0, and ends are exclusive. */
export interface Edit {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

export interface LineDiff {
  readonly oldLines: readonly string[];
  readonly newLines: readonly string[];
  readonly edits: readonly Edit[];
  /** The texts differ too much for the effort allowed, so all between their common start and end is one edit. */
  readonly gaveUp: boolean;
}
