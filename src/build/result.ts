import { relative, resolve, sep } from 'node:path';
import type { GeneratorName, Settings, WikiLayout } from '../config/settings.ts';
import { countUnknownStyles } from '../render/styles/unknown-styles.ts';
import { compareText } from '../support/collections.ts';
import { error, messageOf, type Problem, WikigenError } from '../support/problems.ts';
import type { ReviewResult } from './review/result.ts';

export interface CheckResult {
  /** False if there is an error, or with `strict` a warning. */
  readonly ok: boolean;
  /** Each file is relative to `cwd`. */
  readonly problems: readonly Problem[];
  /** How many pages are published, and how many the audience may not view. */
  readonly pages: number;
  readonly withheld: number;
  /** With `since`, what has changed. A check then lists only the problems that are new. */
  readonly review?: ReviewResult;
}

/** The files that were made anew, those of them whose bytes changed, and those that were removed. */
export interface BuildStats {
  readonly rendered: string[];
  readonly written: string[];
  readonly deleted: string[];
}

export interface BuildResult extends CheckResult {
  /** The layout that the wiki was read in. */
  readonly layout: WikiLayout;
  /** The one that its pages were taken to be written for. */
  readonly generator: GeneratorName;
  readonly aliases: number;
  readonly versions: number;
  readonly attachments: number;
  /** The size of the whole site. */
  readonly files: number;
  readonly bytes: number;
  /** The files that were made anew, those of them whose bytes changed, and those that were removed. */
  readonly rendered: readonly string[];
  readonly written: readonly string[];
  readonly deleted: readonly string[];
}

/** Gives a problem's file as the user would type it. */
function relativeTo(cwd: string, problem: Problem, wiki = cwd): Problem {
  if (problem.file === null) return problem;
  const path = resolve(wiki, problem.file);
  const way = relative(cwd, path) || '.';
  return { ...problem, file: (way.startsWith(`..${sep}..`) ? path : way).split(sep).join('/').toWellFormed() };
}

/** What stopped a command, as a problem. */
export function problemOf(thrown: unknown, cwd: string): Problem {
  if (thrown instanceof WikigenError) return relativeTo(cwd, thrown.problem);
  return error('internal-error', null, `This is a fault in wikigen. Please report it: ${messageOf(thrown)}`);
}

/** Sorts problems, drops repeated ones, and says whether they fail the command. */
export function conclude(
  found: readonly Problem[],
  settings: Settings,
  cwd: string,
): Pick<CheckResult, 'ok' | 'problems' | 'withheld'> {
  const sorted = found.toSorted(
    (a, b) =>
      compareText(a.file ?? '', b.file ?? '') ||
      (a.line ?? 0) - (b.line ?? 0) ||
      compareText(a.code + a.message, b.code + b.message),
  );
  const seen = new Set<string>();
  const problems = sorted.filter(({ code, file, line, message }) => {
    // That a plugin needs a server is a fact about the plugin, not about each page that calls it.
    const key = code === 'needs-server' ? message : `${file}\n${line}\n${message}`;
    return !seen.has(key) && seen.add(key);
  });
  return {
    ok: !problems.some(({ severity }) => severity === 'error' || (settings.strict && severity === 'warning')),
    problems: countUnknownStyles(problems).map((problem) => relativeTo(cwd, problem, settings.paths.wiki)),
    withheld: problems.filter(({ code }) => code === 'withheld').length,
  };
}
