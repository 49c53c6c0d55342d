import type { Options } from '../config/load.ts';
import type { Settings } from '../config/settings.ts';
import { type Problem, SourceChanged, WikigenError } from '../support/problems.ts';
import { isBeyondListing } from '../wiki/includes/judge.ts';
import { isMenuPage } from '../wiki/menu-pages.ts';
import { urls } from '../wiki/urls.ts';
import { type BuildHooks, runBuild } from './build.ts';
import { type BuildResult, type BuildStats, conclude } from './result.ts';
import { openReviewer } from './review/open.ts';
import type { Reviewer } from './review/reviewer.ts';
import { UnsettledSave } from './save-guard.ts';
import { BuildState } from './state.ts';
import { urlOfTask } from './tasks.ts';

/** How often a build is tried. It starts over whenever the wiki changes under it. */
const MOST_ATTEMPTS = 5;

export async function buildSite(options: Options, hooks: BuildHooks = {}): Promise<BuildResult> {
  const builder = await Builder.open(options, 'once');
  try {
    return await builder.build(undefined, hooks);
  } finally {
    await builder.close();
  }
}

/** Builds one site with one configuration: once, or in watch mode again and again. */
export class Builder {
  readonly settings: Settings;
  readonly #state: BuildState;
  readonly #reviewer: Reviewer | undefined;

  private constructor(state: BuildState, reviewer: Reviewer | undefined) {
    this.settings = state.settings;
    this.#state = state;
    this.#reviewer = reviewer;
  }

  static async open(options: Options, mode: BuildState['mode']): Promise<Builder> {
    const state = await BuildState.open(options, mode);
    return new Builder(state, await openReviewer(options, state));
  }

  /** `changedFiles` are relative to the wiki or the attachments folder. Without them, every file is looked at. */
  async build(changedFiles: readonly string[] | undefined, hooks: BuildHooks): Promise<BuildResult> {
    const stats: BuildStats = { rendered: [], written: [], deleted: [] };
    for (let attempt = 1; attempt <= MOST_ATTEMPTS; attempt++) {
      try {
        return await runBuild(this.#state, this.#reviewer, attempt === 1 ? changedFiles : undefined, stats, hooks);
      } catch (thrown) {
        if (!(thrown instanceof SourceChanged || thrown instanceof UnsettledSave)) throw thrown;
      }
    }
    const message = 'Pages kept changing while the site was built. Build again, or from a copy.';
    throw new WikigenError('wiki-unsettled', this.settings.paths.wiki, message);
  }

  /** The included files whose changes the wiki folder does not show, as absolute paths. */
  distantFiles(): string[] {
    const files = this.#state.scanner.includedFiles().filter((file) => isBeyondListing(file, this.settings));
    return files.map((file) => `${this.settings.paths.wiki}/${file}`);
  }

  /** The warnings from rendering each page, by each URL that shows it. Those of all menus are under the empty URL. */
  warningsByPage(): Map<string, Problem[]> {
    const warnings = new Map<string, Problem[]>();
    for (const [id, { problems }] of this.#state.graph.records) {
      const found = problems.filter(({ severity }) => severity === 'warning');
      if (found.length > 0) warnings.set(urlOfTask(id), [...conclude(found, this.settings, this.#state.cwd).problems]);
    }
    const { wiki } = this.#state;
    if (!wiki) return warnings;
    const front = wiki.frontPage();
    if (front) warnings.set(urls.front, warnings.get(front.url) ?? []);
    for (const { name, url } of wiki.index.pages.values()) {
      const found = warnings.get(url);
      if (!found || !isMenuPage(name, { wiki, settings: this.settings })) continue;
      warnings.delete(url);
      warnings.set('', [...(warnings.get('') ?? []), ...found]);
    }
    return warnings;
  }

  /** The published pages, each with its file and the hash of its text. */
  pages(): { url: string; file: string; hash: string }[] {
    const { wiki } = this.#state;
    return [...(wiki?.index.pages.values() ?? [])].flatMap(({ name, url }) => {
      const summary = wiki?.summary(name);
      return summary ? { url, file: summary.file, hash: summary.hash } : [];
    });
  }

  /** Ends the worker threads, which small edits do not need, and builds the indexes that make the next edit quick. */
  async prepareForEdits(): Promise<void> {
    await this.#state.pool.stop();
    this.#state.scanner.prepare();
    this.#state.graph.prepare();
    this.#state.wiki?.prepare();
  }

  async close(): Promise<void> {
    // Only watch mode puts off saving the cache until now.
    if (this.#state.mode === 'watch') this.#state.saveCache();
    await this.#reviewer?.close();
    await this.#state.close();
  }
}
