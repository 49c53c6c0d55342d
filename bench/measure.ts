import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const CLI = resolve('lib/cli.js');
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.log("peak",process.resourceUsage().maxRSS))';

export interface Run {
  readonly seconds: number;
  /** Of the whole process, with its threads. Known only for wikigen. */
  readonly peakMegabytes: number;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export function isInstalled(command: string): boolean {
  return spawnSync(command, ['--help']).error === undefined;
}

/** Reads every file in a folder. A virtual machine may drop them from memory, and then its disk would be measured. */
export function warm(folder: string): void {
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (entry.isFile()) readFileSync(join(entry.parentPath, entry.name));
  }
}

/** Times a whole command, after what earlier ones left to be written has reached the disk. */
export function run(command: string, args: readonly string[], cwd: string): Run {
  spawnSync('sync');
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stderr}`);
  return { seconds, peakMegabytes: Number(/^peak (\d+)/m.exec(stdout)?.[1]) / 1024 };
}

export function wikigen(args: readonly string[], cwd: string): Run {
  // A direct child would start with this process's memory as its peak, so a shell stands in between.
  return run('sh', ['-c', '"$@"; exit', 'sh', process.execPath, '--import', REPORT_MEMORY, CLI, ...args], cwd);
}

function printed(child: ChildProcessWithoutNullStreams, pattern: RegExp): Promise<string> {
  return new Promise((found, fail) => {
    let text = '';
    const onExit = (): void => fail(new Error(`It ended before printing ${pattern}:\n${text}`));
    const onData = (data: Buffer): void => {
      text += data;
      const match = pattern.exec(text);
      if (!match) return;
      child.off('exit', onExit).stdout.off('data', onData);
      found(match[0]);
    };
    child.once('exit', onExit).stdout.on('data', onData);
  });
}

/** The median time from appending to each file until `nextRebuild` resolves. The files are put back afterwards. */
async function timeEdits(
  child: ChildProcessWithoutNullStreams,
  files: readonly string[],
  nextRebuild: () => Promise<unknown>,
): Promise<number> {
  const originals = files.map((file) => readFileSync(file));
  const seconds: number[] = [];
  try {
    for (const file of files) {
      await sleep(2000);
      const rebuilt = nextRebuild();
      const started = performance.now();
      appendFileSync(file, '\nOne more sentence.\n');
      await rebuilt;
      seconds.push((performance.now() - started) / 1000);
    }
  } finally {
    child.kill('SIGINT');
    await once(child, 'exit');
    for (const [at, file] of files.entries()) writeFileSync(file, originals[at] ?? '');
  }
  return median(seconds);
}

/** Until the event that reloads the browser. */
export async function timeWikigenWatch(
  args: readonly string[],
  cwd: string,
  files: readonly string[],
): Promise<number> {
  const child = spawn(process.execPath, [CLI, 'watch', ...args, '--port', '0'], { cwd });
  child.stderr.resume();
  const url = await printed(child, /http:\S+\/(?=\s)/);
  const [events] = (await once(get(`${url}__wikigen/events`), 'response')) as [IncomingMessage];
  events.on('error', () => {});
  return timeEdits(child, files, () => once(events, 'data'));
}

/** Until `hugo server` says that it is done. It gathers events for up to half a second first, so its own figure is given too. */
export async function timeHugoWatch(
  hugo: string,
  cwd: string,
  files: readonly string[],
): Promise<{ fromSave: number; own: number }> {
  const child = spawn(hugo, ['server', '--bind', '127.0.0.1'], { cwd });
  child.stderr.resume();
  await printed(child, /Press Ctrl/);
  const own: number[] = [];
  const fromSave = await timeEdits(child, files, async () => {
    own.push(Number(/\d+/.exec(await printed(child, /Total in \d+ ms/))?.[0]) / 1000);
  });
  return { fromSave, own: median(own) };
}
