import type { Link } from '../markup/tree.ts';
import { folderOf, readablePath } from '../repository/layouts/folders/file-names.ts';
import { remember } from '../support/collections.ts';
import { type Destination, destinationOf } from '../wiki/destinations.ts';
import { isWrittenForJspwiki, type Origin, ReferenceReader } from '../wiki/folders/references.ts';
import type { RenderContext } from './context.ts';

export type Written = Pick<Link, 'target' | 'exact' | 'page' | 'wikiLink' | 'reversed'>;

export interface SourceFile {
  readonly file: string;
  /** For an old version, the file that it was committed as, if that was another. */
  readonly formerFile?: string | undefined;
}

export interface Reading {
  readonly destination: Destination;
  /** The target turned out to be the second side of `[[a|b]]`. */
  readonly isReversed: boolean;
}

/** Finds where the links of one text lead, and those of the texts that it inserts. */
export class LinkReader {
  readonly #context: RenderContext;
  readonly #source: SourceFile;
  readonly #readers = new Map<string | undefined, ReferenceReader>();

  constructor(context: RenderContext, source: SourceFile) {
    this.#context = context;
    this.#source = source;
  }

  read({ target, exact, page, wikiLink, reversed }: Written): Reading {
    const { wiki, settings } = this.#context;
    if (exact) {
      const found = wiki.named(target);
      const destination: Destination = found
        ? { kind: 'page', page: found }
        : { kind: 'missing', name: target, isFile: false };
      return { destination, isReversed: false };
    }
    if (settings.markup.layout === 'jspwiki') {
      return { destination: destinationOf(target, page ?? this.#context.page, wiki, settings), isReversed: false };
    }
    const reader = remember(this.#readers, page, () => new ReferenceReader(this.#originOf(page), wiki, settings));
    const reading = reader.follow({ target, otherSide: reversed?.target, wikiLink });
    // Only a part of an inserted page may be shown, so a jump within it goes to the page itself.
    const inserted = page !== undefined && reading.destination.kind === 'jump' && wiki.named(page);
    return inserted ? { ...reading, destination: { ...reading.destination, kind: 'page', page: inserted } } : reading;
  }

  #originOf(inserted: string | undefined): Origin {
    const { wiki, settings, page, isOldVersion = false } = this.#context;
    const { file, formerFile }: SourceFile =
      inserted === undefined ? this.#source : { file: wiki.placement(inserted).file ?? '' };
    const files = formerFile ? [formerFile, file] : [file];
    return {
      page: inserted ?? page,
      folders: files.map((file) => readablePath(folderOf(file), settings.markup.encoding)),
      isJspwiki: isWrittenForJspwiki(file, settings),
      isOld: inserted === undefined && isOldVersion,
    };
  }
}
