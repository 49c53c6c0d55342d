// Commits that were made in private: under a name that the audience may not view, or below a page that it could not.
import type { Settings } from '../../config/settings.ts';
import { layoutOf } from '../../repository/layouts/layouts.ts';
import type { CommittedText, PageCommit, StoredPage, StoredVersion } from '../../repository/types.ts';
import { withoutCommits } from '../../repository/versions.ts';
import { remember } from '../../support/collections.ts';
import { note, type Report } from '../../support/problems.ts';
import type { LeftFile } from '../summary.ts';
import { closesFolder } from './folder-pages.ts';
import { because, judgeOtherFile, type Refusal } from './rules.ts';

/** By file and blob. Every page in a folder asks about the same old texts of the folder's own page. */
const refusalsOfBlobs = new WeakMap<Settings, Map<string, Refusal | null>>();

/** Judges the commits of one page. */
export class CommitJudge {
  readonly #commits: ReadonlyMap<string, PageCommit>;
  readonly #settings: Settings;
  readonly #judgeText: (text: CommittedText) => Refusal | null;
  readonly #refusalsOfFiles = new Map<string, Refusal | null>();

  constructor(commits: readonly PageCommit[], settings: Settings, judgeText: (text: CommittedText) => Refusal | null) {
    this.#commits = new Map(commits.map((commit) => [commit.id, commit]));
    this.#settings = settings;
    this.#judgeText = judgeText;
  }

  withoutClosedCommits(page: StoredPage, report: Report): StoredPage {
    const closed = new Set<StoredVersion>();
    for (const version of this.#commits.size > 0 ? [...page.older, page.current] : []) {
      const refusal = this.#refusalOf(version);
      if (!refusal) continue;
      closed.add(version);
      const what =
        version === page.current
          ? 'The author and the subject of its current version are'
          : `Version ${version.version} is`;
      report(note('withheld-version', version.file, `${what} withheld because ${refusal.reason}.`));
    }
    return closed.size > 0 ? withoutCommits(page, (version) => closed.has(version)) : page;
  }

  /** The files that a page was in before, as far as the audience could view it there. `page` has no closed commits. */
  leftFiles({ older, current }: StoredPage): LeftFile[] {
    const layout = layoutOf(this.#settings);
    return [...older, current].flatMap((version) => {
      const commit = this.#commitOf(version);
      if (!commit?.leftFiles || this.#refusalOfText(commit)) return [];
      return commit.leftFiles
        .filter((file) => !this.#refusalOfFile(file))
        .map((file) => ({ file, name: layout.pageNameOf(file, this.#settings.markup.encoding), date: commit.date }));
    });
  }

  #commitOf({ commit }: StoredVersion): PageCommit | undefined {
    return commit && this.#commits.get(commit.id);
  }

  #refusalOf(version: StoredVersion): Refusal | null {
    const { file, formerFile } = version;
    const byName = formerFile === undefined ? null : this.#refusalOfFile(formerFile);
    if (byName) return byName;
    for (const above of this.#commitOf(version)?.textsAbove ?? []) {
      const refusal = this.#refusalOfText(above);
      if (refusal && (!refusal.sparesPagesBelow || closesFolder(above.file, refusal)))
        return because(`as ${formerFile ?? file} it was below ${above.file}, where ${refusal.reason}`);
    }
    return null;
  }

  #refusalOfFile(file: string): Refusal | null {
    return remember(this.#refusalsOfFiles, file, () => judgeOtherFile(file, this.#settings));
  }

  #refusalOfText(text: CommittedText): Refusal | null {
    const known = remember(refusalsOfBlobs, this.#settings, () => new Map<string, Refusal | null>());
    return remember(known, `${text.file} ${text.blob.id}`, () => this.#judgeText(text));
  }
}
