// Compiles the command, the library and the themes' assets into lib/. With --types, also the declarations.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';
import glob from 'fast-glob';
import { tsImport } from 'tsx/esm/api';
import { compileForNode, saveBytecode } from './compile-node.mjs';
import { writeLicences } from './licences.mjs';

rmSync('lib', { recursive: true, force: true });

const inputs = await compileForNode();

async function buildForBrowser(pattern, outdir) {
  const { metafile } = await build({
    entryPoints: glob.sync(pattern),
    outdir,
    bundle: true,
    minify: true,
    // Classic scripts, because browsers refuse modules on file://.
    format: 'iife',
    target: ['chrome123', 'firefox120', 'safari17.5'],
    loader: { '.svg': 'dataurl' },
    metafile: true,
  });
  inputs.push(...Object.keys(metafile.inputs));
}

// Each script and style sheet directly in a theme's browser/ folder is an asset; sub-folders hold their parts.
for (const theme of glob.sync('*', { cwd: 'themes', onlyDirectories: true })) {
  await buildForBrowser(`themes/${theme}/browser/*.{ts,css}`, `lib/themes/${theme}`);
}
await buildForBrowser('src/serve/browser/*.ts', 'lib');
writeLicences(inputs, 'lib/third-party-licences.txt');

const { CONFIG_SCHEMA } = await tsImport('../src/config/schema.ts', import.meta.url);
writeFileSync('lib/config.schema.json', `${JSON.stringify(toJsonSchema(CONFIG_SCHEMA), null, 2)}\n`);

// A cache is trusted only by the very code that wrote it.
const fingerprint = createHash('sha256').update(readFileSync('package.json'));
for (const file of glob.sync('lib/**').sort()) fingerprint.update(readFileSync(file));
writeFileSync('lib/fingerprint', fingerprint.digest('hex'));

saveBytecode();

function declarationsFrom(file, found = new Set()) {
  if (found.has(file)) return found;
  found.add(file);
  for (const [, path] of readFileSync(file, 'utf8').matchAll(/['"](\.\.?\/[^'"]+)\.ts['"]/g)) {
    declarationsFrom(posix.join(posix.dirname(file), `${path}.d.ts`), found);
  }
  return found;
}

if (process.argv.includes('--types')) {
  execSync('npx tsc', { stdio: 'inherit' });
  const needed = declarationsFrom('lib/types/src/index.d.ts');
  for (const file of glob.sync('lib/types/**')) if (!needed.has(file)) rmSync(file);
}
