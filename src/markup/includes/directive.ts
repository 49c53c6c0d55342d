import type { IncludeSettings } from '../../config/markup-settings.ts';

/** A file that a directive names, and what it makes of that file. */
export interface Inclusion {
  /** As written. */
  readonly path: string;
  /** Whether the path starts from the folder of the file that names it, or from the generator's `bases`. */
  readonly from: 'file' | 'bases';
  /** The lines that are wanted. Undefined if the file has no such part. */
  select(text: string): string | undefined;
  /** Makes a block of code of them. Without this they stand as they are, and their own directives are followed. */
  readonly toCode?: (selected: string) => string;
  /** Its relative links start from its own folder, and not from the page's. */
  readonly keepsLinks?: boolean;
}

/** A stretch of a text that is replaced before the text is parsed. */
export interface Directive {
  readonly index: number;
  readonly written: string;
  /** A text stands for itself, as when an escape is undone or a marker is dropped. */
  readonly replacement: Inclusion | string;
}

/** One way of writing includes. */
export interface Spelling {
  /** Its generator follows it in a fenced block too, and in the middle of a line. */
  readonly worksInCode: boolean;
  /** In the order of the text. `isOwn` is false in a wiki that was written for another generator. */
  find(text: string, settings: IncludeSettings, isOwn: boolean): Directive[];
}

/** What one directive of a page stands for. Plain JSON. */
export interface IncludedPart {
  /** The same for all directives that stand for the same text. */
  readonly key: string;
  /** With its own includes in place. Null if it cannot be included. */
  readonly text: string | null;
  /** Why it, or something that it includes in turn, is left out. */
  readonly problems: readonly string[];
}
