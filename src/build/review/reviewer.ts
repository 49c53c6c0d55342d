import type { Options } from '../../config/load.ts';
import type { Output } from '../../emit/emitter.ts';
import type { SavedChange } from '../../emit/history/page-changes.ts';
import { inMenuOrder } from '../../emit/moments/menu-order.ts';
import { emitReview, type Review } from '../../emit/review/review.ts';
import { findMergeBase } from '../../repository/history/merge-base.ts';
import { compareText } from '../../support/collections.ts';
import type { Problem } from '../../support/problems.ts';
import type { BuildState } from '../state.ts';
import { compareFiles, lostAnchors, lostPageAddresses } from './addresses.ts';
import { type Baseline, openBaseline } from './baseline.ts';
import { findChangedPages } from './changed-pages.ts';
import { EarlierTexts } from './earlier-texts.ts';
import { EmbedComparison } from './embeds.ts';
import { newProblems } from './new-problems.ts';
import type { ReviewResult } from './result.ts';
import { sideOf } from './sides.ts';

export interface Comparison extends Review {
  readonly result: ReviewResult;
  /** Why the earlier side may be incomplete. */
  readonly problems: readonly Problem[];
  /** Those of today's problems that the merge base did not have. */
  newAmong(found: readonly Problem[]): Promise<Problem[]>;
}

/** Compares the wiki with its merge base: once, or in watch mode after each save. */
export class Reviewer {
  /** The one that was last emitted. */
  lastComparison: Comparison | undefined;
  readonly #since: string;
  readonly #options: Options;
  readonly #state: BuildState;
  readonly #embeds = new EmbedComparison();
  #laterCommits: ReadonlySet<string> = new Set();
  #baseline: Baseline | undefined;

  constructor(since: string, options: Options, state: BuildState) {
    this.#since = since;
    this.#options = options;
    this.#state = state;
  }

  /** Finds the merge base, and reads the wiki there unless it is known. It stays the same while files are only edited. */
  async findBaseline(isAfterEdits: boolean): Promise<void> {
    if (isAfterEdits && this.#baseline) return;
    const base = findMergeBase(this.#state.settings.paths.wiki, this.#since);
    if (base.commit !== this.#baseline?.commit) {
      await this.close();
      this.#baseline = await openBaseline(base, this.#options, this.#state);
    }
    this.#laterCommits = base.laterCommits;
  }

  /** The review's files. The pages' tasks must have run, since they know the authors. */
  emit(): readonly Output[] {
    this.lastComparison = this.compare();
    return emitReview(this.lastComparison, this.#state.runner.context);
  }

  /** Compares the wiki as it was last scanned. */
  compare(): Comparison {
    const { commit, side: before, pairing, problems, check } = this.#baseline as Baseline;
    const after = sideOf(this.#state);
    const sides = { before, after, successors: pairing.pair(after) };
    const changed = findChangedPages(sides, new EarlierTexts(sides), this.#embeds);
    const { pages, earlierTexts, withdrawn } = changed;
    const files = compareFiles(sides, withdrawn);
    const listed = pages.map((page) => ({ page, name: page.name, url: after.wiki.page(page.name)?.url ?? null }));
    const findings = {
      since: this.#since,
      commit,
      pages: inMenuOrder(listed, after.context).map(({ page }) => page),
      newFiles: files.added,
      lostAddresses: [...lostPageAddresses(sides, changed), ...files.deleted].sort(compareText),
      lostAnchors: lostAnchors(sides, earlierTexts),
      noLongerPublic: { pages: withdrawn.size, files: files.withdrawn.length },
    };
    const result = { ...findings, privateNames: { pages: [...withdrawn], files: files.withdrawn } };
    const versions = new Map(
      before.summaries.map(({ name, current }) => [sides.successors.get(name)?.name, current.version]),
    );
    const authorsOf = (page: string): string[] => this.#authorsOf(page, versions.get(page) ?? 0);
    const newAmong = async (found: readonly Problem[]): Promise<Problem[]> => [
      ...problems,
      ...newProblems(found, await check(), sides),
    ];
    return { findings, earlierTexts, authorsOf, result, problems, newAmong };
  }

  async close(): Promise<void> {
    await this.#baseline?.close();
    this.#baseline = undefined;
  }

  /** They come from the page's published history, so the review names nobody whom the site does not. */
  #authorsOf(page: string, earlierVersion: number): string[] {
    const { wiki, graph } = this.#state;
    const lines = graph.records.get(wiki?.page(page)?.url ?? '')?.changes?.lines.split('\n') ?? [];
    const counts = new Map<string, number>();
    for (const { author, commit, version, file } of lines.map((line) => JSON.parse(line) as SavedChange)) {
      const isLater = commit ? this.#laterCommits.has(commit.id) : version > earlierVersion;
      if (isLater && author !== null && file === null) counts.set(author, (counts.get(author) ?? 0) + 1);
    }
    return [...counts].sort((a, b) => b[1] - a[1]).map(([author]) => author);
  }
}
