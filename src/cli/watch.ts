import type { Command } from 'commander';
import type { BuildResult } from '../build/result.ts';
import { once } from '../support/collections.ts';
import type { Problem } from '../support/problems.ts';
import { printBuild, printWaiting } from './build.ts';
import { addSiteOptions, examples, type Flags, optionsFrom, wholeNumber } from './options.ts';
import { describeReview } from './review.ts';
import {
  colors,
  count,
  duration,
  formatProblem,
  print,
  printable,
  printError,
  showProgress,
  summarizeProblems,
} from './terminal.ts';

/** If the first build has more files of old versions than this to write, the address is printed before them. */
const MOST_FILES_AWAITED = 500;

export function addWatchCommand(program: Command): void {
  addSiteOptions(program.command('watch').description('Build the site, serve it, and rebuild it as the wiki changes'))
    .option('--port <n>', 'the port to serve on (default: the first free one from 8080)', wholeNumber(0, 65_535))
    .option('--host <address>', 'the address to serve on', '127.0.0.1')
    .addHelpText('after', examples('wikigen watch', 'wikigen watch /var/jspwiki/pages --port 3000'))
    .action(async (wiki: string | undefined, flags: Flags & { port?: number; host: string }) => {
      const { WatchSession } = await import('../preview/watch/watch.ts');
      const announce = once((): void =>
        print(`Serving ${colors.cyan(session.url)} and watching for changes. Press Ctrl-C to stop.`),
      );
      const options = { ...optionsFrom(wiki, flags), onBuild: buildReporter(), onError };
      const session = new WatchSession(options, (event) => {
        if (event.type === 'progress') showProgress(...event.progress);
        else if (event.type === 'waiting') printWaiting();
        else if (event.postponed > MOST_FILES_AWAITED) announce();
      });
      let isStopping = false;
      // Once only, so that a second Ctrl-C does not wait for the cache to be saved.
      for (const signal of ['SIGINT', 'SIGTERM']) {
        process.once(signal, async () => {
          isStopping = true;
          await session.close();
          process.exit(0);
        });
      }
      await session.start();
      if (!isStopping) announce();
    });
}

function onError(problem: Problem): void {
  printError(`${formatProblem(problem)} The last good site stays up.`);
}

/** Prints the first build in full. After that: one line each, and only the problems that are new. */
function buildReporter(): (result: BuildResult, changed: readonly string[], milliseconds: number) => void {
  // Without the line, so that a problem is not new just because text was added above it.
  const keyOf = ({ file, message }: Problem): string => `${file}\n${message}`;
  let known: Set<string> | undefined;
  let lastReview = '';
  return (result, changed, milliseconds) => {
    const review = result.review ? describeReview(result.review, 'brief').join('\n') : '';
    if (known) {
      for (const line of summarizeProblems(result.problems.filter((problem) => !known?.has(keyOf(problem)))))
        printError(line);
      const others = changed.length > 1 ? ` and ${count(changed.length - 1, 'other')}` : '';
      const deleted = result.deleted.length > 0 ? `, ${result.deleted.length} deleted` : '';
      const time = colors.dim(new Date().toTimeString().slice(0, 8));
      print(
        `${time} ${printable(changed[0] ?? '')}${others} changed: ${count(result.written.length, 'file')} written${deleted} in ${duration(milliseconds)}`,
      );
      if (review !== lastReview) print(review);
    } else {
      printBuild(result, milliseconds);
    }
    known = new Set(result.problems.map(keyOf));
    lastReview = review;
  };
}
