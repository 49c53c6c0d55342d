// Compiles what runs in Node: one bundle, the small files that load it, and its bytecode.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';

const FOR_NODE = { bundle: true, platform: 'node', target: 'node20.19' };

/** Has imports of a source file lead to its own compiled file. */
function leaveOut(source, path) {
  const filter = new RegExp(`^\\./${source}$`);
  const resolve = ({ kind }) => (kind === 'entry-point' ? undefined : { path, external: true });
  return { name: 'leave-out', setup: (plugin) => plugin.onResolve({ filter }, resolve) };
}

/** ASCII loads fastest. esbuild leaves other characters only in patterns and templates, where an escape means the same. */
function asAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Returns the files that went into it. */
export async function compileForNode() {
  const { metafile } = await build({
    ...FOR_NODE,
    entryPoints: ['src/bundle.ts'],
    outfile: 'lib/wikigen.cjs',
    format: 'cjs',
    define: { 'import.meta.url': 'bundleUrl' },
    plugins: [leaveOut('import-module.ts', './import-module.cjs')],
    minifyWhitespace: true,
    lineLimit: 200,
    metafile: true,
  });
  writeFileSync('lib/wikigen.cjs', asAscii(readFileSync('lib/wikigen.cjs', 'utf8')));
  await build({ ...FOR_NODE, entryPoints: ['src/support/import-module.ts'], outfile: 'lib/import-module.cjs' });
  await build({
    ...FOR_NODE,
    entryPoints: ['src/launch/*.ts'],
    outdir: 'lib',
    format: 'esm',
    plugins: [leaveOut('load.ts', './load.js')],
  });
  return Object.keys(metafile.inputs);
}

/** Node compiles a function when it is first called, so the sample wiki is built first. */
export function saveBytecode() {
  const folder = mkdtempSync(join(tmpdir(), 'wikigen-'));
  const args = ['build', 'content', '--out', join(folder, 'site'), '--cache', join(folder, 'cache')];
  try {
    execFileSync(process.execPath, ['scripts/save-bytecode.mjs', ...args], { stdio: 'pipe' });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
