import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

type Bundle = typeof import('../bundle.ts');

const source = new URL('wikigen.cjs', import.meta.url);
const bytecode = new URL(`wikigen-${process.version}-${process.platform}-${process.arch}.bytecode`, import.meta.url);

function readBytecode(): Buffer | undefined {
  try {
    return readFileSync(bytecode);
  } catch {
    return undefined;
  }
}

// Parsing and compiling are a quarter of a small build, and Node 20 has no way to keep the result but this one.
const script = new Script(`(function (module, require, bundleUrl) {${readFileSync(source, 'latin1')}\n})`, {
  filename: fileURLToPath(source),
  cachedData: readBytecode(),
});
const loaded = { exports: {} };
script.runInThisContext()(loaded, createRequire(source), source.href);

export const bundle = loaded.exports as Bundle;

/** Keeps all that has been compiled so far, for this version of Node. Any other compiles the source as usual. */
export function saveBytecode(): void {
  writeFileSync(bytecode, script.createCachedData());
}
