import type { Command } from 'commander';
import type { BuildResult } from '../build/result.ts';
import { grouped, size } from '../support/quantities.ts';
import { reviewUrls } from '../wiki/review-urls.ts';
import { addSiteOptions, examples, type Flags, optionsFrom } from './options.ts';
import { describeReview } from './review.ts';
import { colors, count, duration, print, printError, showProgress, summarizeProblems } from './terminal.ts';

export function addBuildCommand(program: Command): void {
  addSiteOptions(program.command('build').description('Build the site'))
    .addHelpText(
      'after',
      examples(
        'wikigen build',
        'wikigen build docs --history git',
        'wikigen build /var/jspwiki/pages --out site --base-url https://wiki.example.org/',
      ),
    )
    .action(async (wiki: string | undefined, flags: Flags) => {
      const { buildSite } = await import('../build/builder.ts');
      const result = await buildSite(optionsFrom(wiki, flags), {
        onProgress: showProgress,
        onWait: printWaiting,
      });
      printBuild(result, performance.now());
      if (result.ok) return;
      printError(colors.red('The build failed: with --strict, warnings count as errors.'));
      process.exitCode = 1;
    });
}

export function printWaiting(): void {
  printError('Waiting for another build that is writing to the same folder.');
}

export function printBuild(result: BuildResult, milliseconds: number): void {
  const { pages, versions, aliases, attachments, withheld, files, bytes, written, deleted } = result;
  for (const line of summarizeProblems(result.problems)) printError(line);
  printError(colors.dim(`The wiki was read in the ${result.layout} layout, as written for ${result.generator}.`));
  const parts = [
    count(pages, 'page'),
    count(versions, 'version'),
    count(aliases, 'alias', 'aliases'),
    count(attachments, 'attachment'),
  ];
  const held = withheld > 0 ? ` ${count(withheld, 'page is', 'pages are')} withheld.` : '';
  print(`${colors.green('Built')} ${parts.join(', ')} in ${duration(milliseconds)}.${held}`);
  print(
    `The site has ${count(files, 'file')}, ${size(bytes)}: ${grouped(written.length)} written, ${grouped(deleted.length)} deleted.`,
  );
  if (!result.review) return;
  for (const line of describeReview(result.review, 'brief')) print(line);
  print(`The review is in ${reviewUrls.list}. Do not publish this site, which is marked noindex.`);
}
