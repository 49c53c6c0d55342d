import type { Settings } from '../../config/settings.ts';
import { hasPageEnding } from '../../repository/layouts/layout.ts';
import { layoutOf } from '../../repository/layouts/layouts.ts';
import type { PageLocation, PlainFile } from '../../repository/types.ts';
import { compareText, once, remember } from '../../support/collections.ts';
import { excludingPattern } from '../access/rules.ts';
import { WithheldPages } from '../access/withheld-pages.ts';
import { reasonToWithhold } from '../folders/plain-files.ts';
import type { PageSummary } from '../summary.ts';

type RefusedIncludes = PageLocation['refusedIncludes'];

/** A page's summary, and the refusals that its scan was told of. */
interface Scanned {
  readonly summary: PageSummary;
  readonly refusedIncludes: RefusedIncludes;
}

/** Whether the listing of the wiki folder passes over a file: it lies outside, or a name on its path starts with a dot. */
export function isBeyondListing(file: string, settings: Settings): boolean {
  return layoutOf(settings).isHidden(file);
}

/**
 * Decides which files pages may include. A file of the wiki must be one that could be published, except that a generator
 * may keep a partial from being a page. Any other file must be one that git tracks.
 */
export class IncludeJudge {
  readonly #pages: ReadonlyMap<string, Scanned>;
  readonly #plainFiles: () => ReadonlyMap<string, PlainFile>;
  readonly #settings: Settings;
  readonly #summaries = once(() =>
    Array.from(this.#pages.values(), ({ summary }) => summary).sort((a, b) => compareText(a.name, b.name)),
  );
  readonly #withheld = once(() => new WithheldPages(this.#summaries(), this.#settings));
  readonly #pageNames = once(() => new Map(this.#summaries().map(({ file, name }) => [file, name])));
  readonly #tracked: () => ReadonlySet<string>;
  /** By file. Each is judged once, so that scanning again comes to an end. */
  readonly #reasons = new Map<string, string | null>();

  /** `tracked` gives the files that git tracks. */
  constructor(
    pages: ReadonlyMap<string, Scanned>,
    plainFiles: readonly PlainFile[],
    tracked: () => ReadonlySet<string>,
    settings: Settings,
  ) {
    this.#tracked = tracked;
    const exclusions = settings.privacy.exclusions.filter(({ allowsIncludes }) => !allowsIncludes);
    this.#pages = pages;
    this.#plainFiles = once(() => new Map(plainFiles.map((plain) => [plain.file, plain])));
    this.#settings = { ...settings, privacy: { ...settings.privacy, exclusions } };
  }

  /** The pages whose scans were told of other refusals than the true ones, by name, each with the true ones. */
  misjudged(): Map<string, RefusedIncludes> {
    const found = new Map<string, RefusedIncludes>();
    for (const [name, { summary, refusedIncludes = [] }] of this.#pages) {
      if (!summary.includes) continue;
      const refused = summary.includes.files.flatMap((file) => {
        const reason = this.reasonAgainst(file);
        return reason === null ? [] : [[file, reason] as const];
      });
      if (JSON.stringify(refused) !== JSON.stringify(refusedIncludes)) found.set(name, refused);
    }
    return found;
  }

  /** Completes "It is not included, because…". Null if pages may include the file. */
  reasonAgainst(file: string): string | null {
    return remember(this.#reasons, file, () => this.#judge(file) ?? null);
  }

  #judge(file: string): string | undefined {
    const [name, plain] = [this.#pageNames().get(file), this.#plainFiles().get(file)];
    if (name !== undefined) return asWithheld(this.#withheld().refusalOf(name)?.reason);
    if (plain) return asWithheld(reasonToWithhold(plain, this.#withheld(), this.#settings));
    // An mdBook summary is no page, but a book may show it.
    if (file === this.#settings.site.nav?.file && hasPageEnding(layoutOf(this.#settings), file)) return undefined;
    if (!isBeyondListing(file, this.#settings))
      return 'the wiki leaves it out, as it does settings, backups and what git ignores';
    if (!this.#tracked().has(file)) return 'git does not track it, or ignores it. Commit it, unless it is private';
    // The owner's patterns need not spell the way out of the wiki.
    const paths = [file, file.replace(/^(?:\.\.\/)+/, '')];
    const pattern = paths.map((path) => excludingPattern(path, this.#settings.privacy.exclude)).find(Boolean);
    return asWithheld(
      pattern ? `it matches the exclude pattern "${pattern}"` : this.#withheld().refusalOfFile(file)?.reason,
    );
  }
}

const asWithheld = (reason: string | undefined): string | undefined => reason && `it is withheld: ${reason}`;
