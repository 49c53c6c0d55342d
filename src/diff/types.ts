/** A part of a line, and whether it is among the words that changed. */
export interface Segment {
  readonly text: string;
  readonly changed: boolean;
}

/** Ties a removed or added line to the other end of its move. */
export interface MoveEnd {
  /** Both ends of a move have the same number, from 1. */
  readonly id: number;
  /** Where the moved text starts in the other version, from 1. */
  readonly otherLine: number;
  readonly isFirstLine: boolean;
}

export interface DiffLine {
  readonly kind: 'same' | 'removed' | 'added';
  /** Line numbers from 1, null on the side that lacks the line. */
  readonly oldNumber: number | null;
  readonly newNumber: number | null;
  readonly segments: readonly Segment[];
  /** An edited passage starts here. Within one edit, the nth such removed line became the nth such added line. */
  readonly startsPassage: boolean;
  /** Set if the line was moved. It is then listed twice: as removed in its old place, and as added in its new one. */
  readonly move: MoveEnd | null;
}

/** Changes that lie close together, with the lines around them. */
export interface Hunk {
  /** Where the first change is, in the old text. */
  readonly line: number;
  /** Numbers of lines, the moved ones included. */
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

/** Lines that one edit removed and another added, perhaps with changes. */
export interface Move extends Edit {
  /** The changes within the moved lines. Offsets count from the first moved line on each side. */
  readonly edits: readonly Edit[];
}

export interface LineDiff {
  readonly oldLines: readonly string[];
  readonly newLines: readonly string[];
  readonly edits: readonly Edit[];
  /** In the order of the new text. */
  readonly moves: readonly Move[];
  /** The texts differ too much for `DIFF_LIMITS`, so everything between their common start and end is one edit. */
  readonly exceededLimit: boolean;
}
