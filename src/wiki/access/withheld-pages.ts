import type { Settings } from '../../config/settings.ts';
import { normalForm } from '../../markup/names.ts';
import { digest } from '../../support/hash.ts';
import type { PageSummary } from '../summary.ts';
import { because, enclosingNames, excludingPattern, type Refusal } from './rules.ts';

export const HASH_OF_NO_TEXT = digest('');

/** Adds what other pages decide to what each page's own scan found. */
export class WithheldPages {
  readonly #own = new Map<string, Refusal>();
  /** Why the pages below a name are withheld, by its normal form. */
  readonly #below = new Map<string, Refusal>();
  readonly #belowForFiles = new Map<string, Refusal>();

  constructor(pages: readonly PageSummary[], { privacy: { audience, exclude }, markup }: Settings) {
    const hasFolders = markup.layout === 'folders';
    const unmatched = exclude.filter((pattern) => !pages.some(({ name }) => excludingPattern(name, [pattern])));
    const nearMisses = new Map(unmatched.filter((text) => !/[*?]/.test(text)).map((text) => [roughForm(text), text]));
    for (const { name, refusal, hash } of pages) {
      const pattern = nearMisses.size > 0 ? nearMisses.get(roughForm(name)) : undefined;
      const own =
        refusal ?? (pattern && because(`the exclude pattern "${pattern}" matches no page, but nearly this one`));
      if (own) {
        this.#own.set(name, own);
        const inherited = because(`the page "${name}" is`);
        this.#belowForFiles.set(normalForm(name), inherited);
        if (!own.sparesPagesBelow) this.#below.set(normalForm(name), inherited);
      } else if (hash === HASH_OF_NO_TEXT && !audience.isAdministrator && !hasFolders) {
        // In the `folders` layout, an empty page beside a folder or as its index is common.
        const reason = `the file of the page "${name}" above it is empty, as while it is being saved. Put a line break in that file`;
        this.#below.set(normalForm(name), because(reason));
      }
    }
  }

  refusalOf(name: string): Refusal | null {
    return this.#own.get(name) ?? this.inheritedBy(name);
  }

  /** What the pages above a name say of it. No page need have that name. */
  inheritedBy(name: string): Refusal | null {
    return refusalAbove(name, this.#below);
  }

  /** The same for a plain file in the `folders` layout, which any withheld page above it withholds. */
  refusalOfFile(path: string): Refusal | null {
    return refusalAbove(path, this.#belowForFiles);
  }
}

function refusalAbove(name: string, refusals: ReadonlyMap<string, Refusal>): Refusal | null {
  for (const above of enclosingNames(name)) {
    const refusal = refusals.get(normalForm(above));
    if (refusal) return refusal;
  }
  return null;
}

/** A name without its punctuation and plural. */
function roughForm(name: string): string {
  return normalForm(name)
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/s$/, '');
}
