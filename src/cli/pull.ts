import { relative } from 'node:path';
import type { Command } from 'commander';
import type { PullStep } from '../commands/pull/context.ts';
import type { PullResult } from '../commands/pull/pull.ts';
import { PULL_RECORD_FILE } from '../repository/pull-record.ts';
import type { ConnectionOptions } from '../rpc/connection.ts';
import { WikigenError, warning } from '../support/problems.ts';
import { PATIENCE, serverAddress, showServerProgress } from './live-server.ts';
import { examples, wholeNumber } from './options.ts';
import { colors, count, duration, formatProblem, print, printError } from './terminal.ts';

interface PullFlags {
  readonly concurrency: number;
  readonly timeout: number;
  readonly retries: number;
  readonly full?: boolean;
}

const LOOPBACK = /^(?:localhost|127\.[\d.]+|\[::1\])$/;
const STEPS: Readonly<Record<PullStep, string>> = {
  access: 'Asking for pages as a visitor',
  pages: 'Copying pages',
  attachments: 'Searching pages for attachments',
};

export function addPullCommand(program: Command): void {
  program
    .command('pull')
    .description('Copy a live JSPWiki through its XML-RPC API, or update such a copy')
    .argument('<url>', "the wiki's address")
    .argument('<dir>', 'the folder for the pages')
    .option('--full', 'fetch everything again, not only the recent changes')
    .option('--concurrency <n>', 'how many requests to make at a time', wholeNumber(1, 32), 4)
    .option(
      '--timeout <seconds>',
      'how long the server may stay silent',
      wholeNumber(1, 300),
      PATIENCE.timeoutMs / 1000,
    )
    .option('--retries <n>', 'how often to repeat a request that failed', wholeNumber(0, 10), PATIENCE.retries)
    .addHelpText('after', '\nTo log in, set WIKIGEN_USER and WIKIGEN_PASSWORD.')
    .addHelpText('after', examples('wikigen pull https://wiki.example.org/JSPWiki/ content'))
    .action(async (address: string, folder: string, flags: PullFlags, command: Command) => {
      const url = serverAddress(address, '<url>', command, 'Set WIKIGEN_USER and WIKIGEN_PASSWORD instead.');
      if (folder.trim() === '') command.error('error: <dir> is empty.');
      printPull(await pullUntilInterrupted(url, folder, flags));
    });
}

async function pullUntilInterrupted(url: URL, folder: string, flags: PullFlags): Promise<PullResult> {
  const { pullWiki } = await import('../commands/pull/pull.ts');
  const interruption = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interruption.abort());
  return pullWiki(url, folder, {
    credentials: credentialsFor(url),
    concurrency: flags.concurrency,
    timeoutMs: flags.timeout * 1000,
    retries: flags.retries,
    backOffMs: PATIENCE.backOffMs,
    full: flags.full ?? false,
    signal: interruption.signal,
    onProgress: (step, done, total) => showServerProgress(STEPS[step], done, total),
    onWait: () => printError('Waiting for another pull that is writing to the same folder.'),
  }).catch((thrown: unknown) => {
    if (!interruption.signal.aborted || thrown instanceof WikigenError) throw thrown;
    throw new WikigenError('interrupted', null, 'Interrupted. Run the command again: it goes on where it stopped.');
  });
}

function credentialsFor(url: URL): ConnectionOptions['credentials'] {
  const { WIKIGEN_USER: user, WIKIGEN_PASSWORD: password = '' } = process.env;
  if (!user) return undefined;
  if (url.protocol === 'http:' && !LOOPBACK.test(url.hostname)) {
    const message = 'The password is sent unencrypted. Use an https:// address if the wiki has one.';
    printError(formatProblem(warning('plain-http', null, message)));
  }
  return { user, password };
}

function printPull({ pages, versions, attachments, pending, withheld, problems }: PullResult): void {
  for (const problem of problems) {
    printError(formatProblem({ ...problem, file: problem.file && relative(process.cwd(), problem.file) }));
  }
  const left = pending > 0 ? ` ${count(pending, 'page is', 'pages are')} left for the next pull.` : '';
  if (pages + attachments === 0) {
    print(`Nothing new was copied.${left}`);
  } else {
    const parts = [count(pages, 'page'), count(versions, 'version'), count(attachments, 'attachment')];
    print(`${colors.green('Pulled')} ${parts.join(', ')} in ${duration(performance.now())}.${left}`);
  }
  if (withheld > 0) {
    const what = count(withheld, 'page or attachment', 'pages and attachments');
    print(
      `The server does not show ${what} to visitors. Builds withhold what ${PULL_RECORD_FILE} lists, so keep it with the pages. To publish for members, build with --as or --role.`,
    );
  }
  if (problems.some(({ severity }) => severity === 'error')) process.exitCode = 1;
}
