import { type Command, Option } from 'commander';
import { type CheckResult, problemOf } from '../build/result.ts';
import type { Problem } from '../support/problems.ts';
import { addSiteOptions, examples, type Flags, optionsFrom } from './options.ts';
import { count, formatProblem, print, printable, showProgress } from './terminal.ts';

const FORMATS = {
  text: ({ problems, pages, withheld }: CheckResult): string[] => {
    const of = (severity: string): string =>
      count(problems.filter((problem) => problem.severity === severity).length, severity);
    const held = withheld > 0 ? ` and withheld ${withheld}` : '';
    return [
      ...problems.map(formatProblem),
      `Checked ${count(pages, 'page')}${held}: ${of('error')}, ${of('warning')}, ${of('note')}.`,
    ];
  },
  // JSON leaves some control characters as they are, and this may go to a terminal.
  json: (result: CheckResult): string[] => [
    JSON.stringify({ format: 1, ...result }, null, 2).replace(
      /[\x7f-\x9f]/g,
      (char) => `\\u00${char.charCodeAt(0).toString(16)}`,
    ),
  ],
  github: ({ problems }: CheckResult): string[] => problems.map(annotation),
};

export function addCheckCommand(program: Command): void {
  addSiteOptions(program.command('check').description('List dead links and other problems, and write nothing'))
    .addOption(new Option('--format <name>', 'how to list them').choices(Object.keys(FORMATS)).default('text'))
    .addHelpText('after', examples('wikigen check', 'wikigen check --strict --format github'))
    .action(async (wiki: string | undefined, { format, ...flags }: Flags & { format: keyof typeof FORMATS }) => {
      const { checkWiki } = await import('../build/check.ts');
      const result = await checkWiki(optionsFrom(wiki, flags), showProgress).catch((thrown: unknown): CheckResult => {
        // A script that reads the report should find the reason for a failure there too.
        if (format === 'text') throw thrown;
        return { ok: false, problems: [problemOf(thrown, process.cwd())], pages: 0, withheld: 0 };
      });
      for (const line of FORMATS[format](result)) print(line);
      process.exitCode = result.ok ? 0 : 1;
    });
}

/** A problem in the syntax of GitHub Actions, which shows it beside the line that it is about. */
function annotation({ severity, code, file, line, message }: Problem): string {
  const property = (text: string): string => printable(text).replace(/[%:,]/g, encodeURIComponent);
  const place = [file !== null && `file=${property(file)}`, line !== null && `line=${line}`, `title=${code}`];
  return `::${severity === 'note' ? 'notice' : severity} ${place.filter(Boolean).join(',')}::${printable(message).replaceAll('%', '%25')}`;
}
