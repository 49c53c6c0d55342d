import type { Link } from '../markup/tree.ts';
import { remember } from '../support/collections.ts';
import type { Destination } from '../wiki/destinations.ts';
import type { FollowedLink, LinkFollower, Origin } from '../wiki/naming/naming.ts';
import { namingOf, placementOf } from '../wiki/naming/namings.ts';
import type { RenderContext } from './context.ts';

export type Written = Pick<Link, 'target' | 'exact' | 'page' | 'wikiLink' | 'reversed'>;

export interface SourceFile {
  readonly file: string;
  /** For an old version, the file that it was committed as, if that was another. */
  readonly formerFile?: string | undefined;
}

/** Finds where the links of one text lead, and those of the texts that it inserts. */
export class LinkReader {
  readonly #context: RenderContext;
  readonly #source: SourceFile;
  readonly #followers = new Map<string | undefined, LinkFollower>();

  constructor(context: RenderContext, source: SourceFile) {
    this.#context = context;
    this.#source = source;
  }

  read({ target, exact, page, wikiLink, reversed }: Written): FollowedLink {
    const { wiki, settings } = this.#context;
    if (exact) {
      const found = wiki.named(target);
      const destination: Destination = found
        ? { kind: 'page', page: found }
        : { kind: 'missing', name: target, isFile: false };
      return { destination, isReversed: false };
    }
    const follow = remember(this.#followers, page, () =>
      namingOf(settings).follower(this.#originOf(page), wiki, settings),
    );
    return follow({ target, otherSide: reversed?.target, wikiLink });
  }

  #originOf(inserted: string | undefined): Origin {
    if (inserted !== undefined)
      return { page: inserted, files: [placementOf(inserted, this.#context).file ?? ''], isInserted: true };
    const { file, formerFile } = this.#source;
    const { page, isOldVersion = false } = this.#context;
    return { page, files: formerFile ? [formerFile, file] : [file], isOld: isOldVersion };
  }
}
