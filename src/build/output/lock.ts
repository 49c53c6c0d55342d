import { randomUUID } from 'node:crypto';
import { readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { statIfPresent } from '../../support/file-stats.ts';
import { suffixFor } from '../../support/hash.ts';
import { codeOf } from '../../support/problems.ts';

const PREFIX = '.wikigen-lock.';
const OWN_PREFIX = `${PREFIX}${suffixFor(hostname())}.${process.pid}.`;
const HEARTBEAT_MS = 5000;
/** How long a lock lasts without a heartbeat. This frees one from another machine, or with a reused process number. */
const ABANDONED_AFTER_MS = 120_000;
const STARTED_AT = Date.now() - process.uptime() * 1000;

/**
 * Waits until no other build is writing to `folder`, and returns the function that lets the next one in.
 * Each contender makes a file of its own and then looks for others, so clearing away a dead one's is never a race.
 */
export async function lockFolder(folder: string, onWait?: () => void): Promise<() => void> {
  const own = `${OWN_PREFIX}${randomUUID().slice(0, 8)}`;
  const file = join(folder, own);
  for (let attempt = 0; ; attempt++) {
    writeFileSync(file, '');
    const others = readdirSync(folder).filter((name) => name.startsWith(PREFIX) && name !== own);
    const abandoned = others.filter((name) => isAbandoned(folder, name));
    for (const name of abandoned) rmSync(join(folder, name), { force: true });
    if (abandoned.length === others.length) break;
    rmSync(file);
    if (attempt === 10) onWait?.();
    await sleep(20 + Math.random() * 100);
  }
  const heartbeat = setInterval(
    () => statIfPresent(file) && utimesSync(file, new Date(), new Date()),
    HEARTBEAT_MS,
  ).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(file, { force: true });
  };
}

/** Whether a build is writing to `folder`, or was killed while it did. */
export function isLocked(folder: string): boolean {
  return readdirSync(folder).some((name) => name.startsWith(PREFIX));
}

/** Removes this process's locks, which a thread leaves behind if it is stopped in mid-build. */
export function dropLocks(folder: string): void {
  const names = statIfPresent(folder)?.isDirectory() ? readdirSync(folder) : [];
  for (const name of names.filter((name) => name.startsWith(OWN_PREFIX))) rmSync(join(folder, name), { force: true });
}

function isAbandoned(folder: string, name: string): boolean {
  const [host, pid] = name.slice(PREFIX.length).split('.');
  const touched = statIfPresent(join(folder, name))?.mtimeMs;
  // A waiting build removes its file and makes it again, so a missing file is no sign of a dead build.
  if (touched === undefined) return false;
  if (Date.now() - touched > ABANDONED_AFTER_MS) return true;
  if (host !== suffixFor(hostname())) return false;
  // In a container, every run gets the same process number.
  if (Number(pid) === process.pid) return touched < STARTED_AT;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (thrown) {
    return codeOf(thrown) !== 'EPERM';
  }
}
