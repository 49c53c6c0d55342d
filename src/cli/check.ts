import { type Command, Option } from 'commander';
import { type CheckResult, problemOf } from '../build/result.ts';
import type { AddressCheckResult } from '../commands/check-addresses/check-addresses.ts';
import type { ServerCheckResult } from '../commands/check-server/check-server.ts';
import type { Options } from '../config/load.ts';
import type { Problem } from '../support/problems.ts';
import { PATIENCE, serverAddress, showServerProgress } from './live-server.ts';
import { checkForMarkdown, markdownReport } from './markdown-report.ts';
import { addSiteOptions, examples, type Flags, nonEmpty, optionsFrom, wholeNumber } from './options.ts';
import { describeReview } from './review.ts';
import { count, formatProblem, print, printable, showProgress } from './terminal.ts';

type Report = CheckResult & Partial<ServerCheckResult> & Partial<AddressCheckResult>;

interface CheckFlags extends Flags {
  readonly format: keyof typeof FORMATS;
  readonly server?: string;
  readonly addresses?: string;
  readonly rate: number;
}

const FORMATS = {
  text: ({ problems, pages, withheld, server, addresses, review }: Report): string[] => {
    const of = (severity: string): string =>
      count(problems.filter((problem) => problem.severity === severity).length, review ? `new ${severity}` : severity);
    const held = withheld > 0 ? ` and withheld ${withheld}` : '';
    return [
      ...problems.map(formatProblem),
      ...(server ? [serverSummary(server)] : []),
      ...(addresses ? [addressSummary(addresses)] : []),
      ...(review ? describeReview(review, 'full') : []),
      `Checked ${count(pages, 'page')}${held}: ${of('error')}, ${of('warning')}, ${of('note')}.`,
    ];
  },
  // JSON leaves some control characters as they are, and this may go to a terminal.
  json: ({ review, ...result }: CheckResult): string[] => [
    JSON.stringify({ format: 1, ...result, review: review && { ...review, privateNames: undefined } }, null, 2).replace(
      /[\x7f-\x9f]/g,
      (char) => `\\u00${char.charCodeAt(0).toString(16)}`,
    ),
  ],
  github: ({ problems }: CheckResult): string[] => problems.map(annotation),
  markdown: markdownReport,
};

export function addCheckCommand(program: Command): void {
  addSiteOptions(program.command('check').description('List dead links and other problems, and write nothing'))
    .addOption(new Option('--format <name>', 'how to list them').choices(Object.keys(FORMATS)).default('text'))
    .option('--server <url>', 'also ask the running JSPWiki, as a visitor, for all that the site would publish')
    .option('--rate <n>', 'how many requests a second to make to that server at most', wholeNumber(1, 1000), 5)
    .addOption(
      new Option(
        '--addresses <file>',
        "also name each address in an old site's sitemap.xml, or in a list, that the site would not answer",
      )
        .argParser(nonEmpty)
        .conflicts('server'),
    )
    .addHelpText(
      'after',
      examples(
        'wikigen check',
        'wikigen check --strict --format github',
        'wikigen check docs --since origin/main --format markdown',
        'wikigen check docs --addresses old-sitemap.xml',
        'wikigen check pages --web-inf WEB-INF --server https://wiki.example.org/JSPWiki/',
      ),
    )
    .action(
      async (wiki: string | undefined, { format, server, addresses, rate, ...flags }: CheckFlags, command: Command) => {
        const url =
          server === undefined ? undefined : serverAddress(server, '--server', command, 'It is asked without a login.');
        if (format === 'markdown' && (url ?? addresses) !== undefined)
          command.error('error: --format markdown does not go with --server or --addresses. Run it on its own.');
        const options = optionsFrom(wiki, flags);
        const checked = format === 'markdown' ? checkForMarkdown(options) : check(options, url, rate, addresses);
        const result = await checked.catch((thrown: unknown): CheckResult => {
          // A script that reads the report should find the reason for a failure there too.
          if (format === 'text') throw thrown;
          return { ok: false, problems: [problemOf(thrown, process.cwd())], pages: 0, withheld: 0 };
        });
        for (const line of FORMATS[format](result)) print(line);
        process.exitCode = result.ok ? 0 : 1;
      },
    );
}

async function check(
  options: Options,
  url: URL | undefined,
  rate: number,
  addresses: string | undefined,
): Promise<Report> {
  if (addresses !== undefined) {
    const { checkAddresses } = await import('../commands/check-addresses/check-addresses.ts');
    return checkAddresses(addresses, options, showProgress);
  }
  if (!url) return (await import('../build/check.ts')).checkWiki(options, showProgress);
  const { checkAgainstServer } = await import('../commands/check-server/check-server.ts');
  const onProgress = (done: number, total: number): void =>
    showServerProgress('Asking the server for pages', done, total);
  return checkAgainstServer(url, options, { ...PATIENCE, intervalMs: 1000 / rate, onProgress }, showProgress);
}

function serverSummary({ url, pages, attachments, refused }: ServerCheckResult['server']): string {
  const asked = `${count(pages, 'page')} and ${count(attachments, 'attachment')}`;
  return `Asked ${url} for ${asked} as a visitor: ${refused === 0 ? 'none' : refused} refused.`;
}

function addressSummary({ root, checked, lost }: AddressCheckResult['addresses']): string {
  return `With its root at ${printable(root)}, the site answers ${checked - lost} of the ${checked} listed addresses.`;
}

/** A problem in the syntax of GitHub Actions, which shows it beside the line that it is about. */
function annotation({ severity, code, file, line, message }: Problem): string {
  const property = (text: string): string => printable(text).replace(/[%:,]/g, encodeURIComponent);
  const place = [file !== null && `file=${property(file)}`, line !== null && `line=${line}`, `title=${code}`];
  return `::${severity === 'note' ? 'notice' : severity} ${place.filter(Boolean).join(',')}::${printable(message).replaceAll('%', '%25')}`;
}
