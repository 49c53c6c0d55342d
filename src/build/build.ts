import type { Options } from '../config/load.ts';
import { Builder, type BuildHooks } from './builder.ts';
import type { BuildResult } from './result.ts';

export async function buildSite(options: Options, hooks: BuildHooks = {}): Promise<BuildResult> {
  const builder = await Builder.open(options);
  try {
    return await builder.build(undefined, { ...hooks, savesCache: true });
  } finally {
    await builder.close();
  }
}
