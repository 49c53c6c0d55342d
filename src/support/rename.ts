import { renameSync } from 'node:fs';
import { codeOf } from './problems.ts';

/** How Windows refuses to replace a file that is open. Its disks answer so under WSL and over a network too. */
const HELD_OPEN = ['EPERM', 'EACCES', 'EBUSY'];
const PAUSES_MS = [10, 20, 50, 100, 200, 500, 1000];

/** Renames a file, and tries again for about two seconds if a program such as a virus scanner holds it open. */
export function renameWithRetry(from: string, to: string): void {
  for (const pause of PAUSES_MS) {
    try {
      renameSync(from, to);
      return;
    } catch (thrown) {
      if (!HELD_OPEN.includes(codeOf(thrown) ?? '')) throw thrown;
      // This is the only way to sleep in synchronous code.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}
