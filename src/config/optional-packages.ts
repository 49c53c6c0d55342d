import { createRequire } from 'node:module';
import { join } from 'node:path';
import { codeOf } from '../support/problems.ts';

/** Mermaid's script for browsers, if the project in `folder` has installed that package. */
export function findMermaid(folder: string): string | null {
  try {
    return createRequire(join(folder, 'package.json')).resolve('mermaid/dist/mermaid.min.js');
  } catch (thrown) {
    if (codeOf(thrown) === 'MODULE_NOT_FOUND') return null;
    throw thrown;
  }
}
