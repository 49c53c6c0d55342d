import { sum } from '../support/collections.ts';
import type { Wiki } from '../wiki/wiki.ts';
import { checkHostLimits } from './host-limits.ts';
import type { Manifest } from './output/manifest.ts';
import { type BuildResult, type BuildStats, conclude } from './result.ts';
import type { Comparison } from './review/reviewer.ts';
import type { BuildState } from './state.ts';

/** The problems and the figures of the whole site, however little of it this build had to make. */
export function summarizeBuild(
  state: BuildState,
  wiki: Wiki,
  manifest: Manifest,
  stats: BuildStats,
  comparison: Comparison | undefined,
): BuildResult {
  const { scanner, graph, settings } = state;
  const tasks = [...graph.records.values()];
  const files = Array.from(graph.records, ([id, { bytes }]) => ({ urls: manifest.filesOf(id), bytes }));
  const ofTasks = tasks.flatMap((task) => task.problems);
  const problems = [
    ...state.problems,
    ...scanner.problems(wiki),
    ...(state.releases?.problems ?? []),
    ...ofTasks,
    ...checkHostLimits(files, settings),
  ];
  const pages = wiki.pageNames().flatMap((name) => scanner.records.get(name) ?? []);
  const older = settings.history === 'none' ? 0 : sum(pages, (page) => page.olderVersions);
  return {
    ...conclude(scanner.explain([...problems, ...(comparison?.problems ?? [])]), settings, state.cwd),
    layout: settings.layout,
    generator: settings.generator,
    pages: pages.length,
    aliases: wiki.index.aliases.size,
    versions: pages.length + older - ofTasks.filter(({ code }) => code === 'withheld-version').length,
    attachments: sum(pages, (page) => page.summary.attachments.length) + wiki.plainFiles().length,
    // The manifest does not list itself.
    files: sum(manifest.owners(), (owner) => manifest.filesOf(owner).length) + 1,
    bytes: sum(tasks, (task) => task.bytes),
    ...stats,
    ...(comparison && { review: comparison.result }),
  };
}
