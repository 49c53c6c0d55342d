import type { BuildResult } from '../../build/result.ts';
import type { Options } from '../../config/load.ts';
import type { Problem } from '../../support/problems.ts';

export interface WatchOptions extends Options {
  /** By default the first free one from 8080 up. 0 takes any. */
  port?: number | undefined;
  /** By default 127.0.0.1. */
  host?: string | undefined;
  /** Called after the first build and after each rebuild, with the files that set it off, relative to `cwd`. */
  onBuild?: ((result: BuildResult, changed: readonly string[], milliseconds: number) => void) | undefined;
  /** Called when a rebuild fails. The last good site stays up. */
  onError?: ((problem: Problem) => void) | undefined;
}

export interface Watcher {
  /** Where the site is served. */
  readonly url: string;
  close(): Promise<void>;
}
