import { relative } from 'node:path';
import type { Command } from 'commander';
import type { PullResult } from '../commands/pull/pull.ts';
import type { PullProgress } from '../commands/pull/transfer.ts';
import type { ConnectionOptions } from '../rpc/connection.ts';
import { WikigenError, warning } from '../support/problems.ts';
import { examples, wholeNumber } from './options.ts';
import { colors, count, duration, formatProblem, print, printError, showStatus } from './terminal.ts';

interface PullFlags {
  readonly concurrency: number;
  readonly timeout: number;
  readonly retries: number;
  readonly full?: boolean;
}

const BACK_OFF_MS = 500;
const LOOPBACK = /^(?:localhost|127\.[\d.]+|\[::1\])$/;
/** Without a terminal, a step with this many items or more prints its progress at every 10%. */
const LOGGED_FROM = 100;

export function addPullCommand(program: Command): void {
  program
    .command('pull')
    .description('Copy a live JSPWiki through its XML-RPC API, or update such a copy')
    .argument('<url>', "the wiki's address")
    .argument('<dir>', 'the folder for the pages')
    .option('--full', 'fetch everything again, not only the recent changes')
    .option('--concurrency <n>', 'how many requests to make at a time', wholeNumber(1, 32), 4)
    .option('--timeout <seconds>', 'how long the server may stay silent', wholeNumber(1, 300), 30)
    .option('--retries <n>', 'how often to repeat a request that failed', wholeNumber(0, 10), 3)
    .addHelpText('after', '\nTo log in, set WIKIGEN_USER and WIKIGEN_PASSWORD.')
    .addHelpText('after', examples('wikigen pull https://wiki.example.org/JSPWiki/ content'))
    .action(async (address: string, folder: string, flags: PullFlags, command: Command) => {
      // Checked here because commander's own error message would print the URL, with any password in it.
      const url = URL.canParse(address) ? new URL(address) : undefined;
      if (!url || !/^https?:$/.test(url.protocol))
        command.error('error: <url> must be an http:// or https:// address.');
      if (url.username || url.password) {
        command.error('error: <url> must hold no credentials. Set WIKIGEN_USER and WIKIGEN_PASSWORD instead.');
      }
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
    backOffMs: BACK_OFF_MS,
    full: flags.full ?? false,
    signal: interruption.signal,
    onProgress: showPullProgress,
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

const showPullProgress: PullProgress = (step, done, total) => {
  const line = `${step === 'pages' ? 'Copying pages' : 'Searching pages for attachments'}: ${done} of ${total}`;
  const tenths = (part: number): number => Math.floor((10 * part) / total);
  if (process.stderr.isTTY) showStatus(line);
  else if (total >= LOGGED_FROM && tenths(done) > tenths(done - 1)) printError(line);
};

function printPull({ pages, versions, attachments, pending, problems }: PullResult): void {
  for (const problem of problems) {
    printError(formatProblem({ ...problem, file: problem.file && relative(process.cwd(), problem.file) }));
  }
  const left = pending > 0 ? ` ${count(pending, 'page is', 'pages are')} left for the next pull.` : '';
  if (pages + attachments === 0) {
    print(`Nothing new was copied.${left}`);
  } else {
    const parts = [count(pages, 'page'), count(versions, 'version'), count(attachments, 'attachment')];
    print(`${colors.green('Pulled')} ${parts.join(', ')} in ${duration(performance.now())}.${left}`);
    print('The API gives no change notes, no old versions of attachments, and no attachments that nothing links to.');
  }
  if (problems.some(({ severity }) => severity === 'error')) process.exitCode = 1;
}
