// Compiles the command, the library and the themes' assets into lib/. With --types, also the declarations.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';
import glob from 'fast-glob';
import { tsImport } from 'tsx/esm/api';
import { appendLicences } from './licences.mjs';
import { phrasesByScript } from './phrases.mjs';
import { searchLanguages } from './search-languages.mjs';

rmSync('lib', { recursive: true, force: true });

// Our own modules are joined into a few chunks, which Node loads faster than hundreds of files. Packages stay outside.
await build({
  entryPoints: {
    cli: 'src/cli/bin.ts',
    index: 'src/index.ts',
    worker: 'src/build/workers/worker.ts',
    'extractor-thread': 'src/repository/attachment-text/extractor-thread.ts',
    'build-thread': 'src/preview/watch/build-thread.ts',
  },
  outdir: 'lib',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  sourcemap: true,
  sourcesContent: false,
});

async function buildForBrowser(inputs, outdir) {
  const { metafile } = await build({
    ...inputs,
    outdir,
    bundle: true,
    minify: true,
    // Classic scripts, because browsers refuse modules on file://.
    format: 'iife',
    target: ['chrome123', 'firefox120', 'safari17.5'],
    loader: { '.svg': 'dataurl', '.woff2': 'file' },
    metafile: true,
  });
  appendLicences(metafile);
  return metafile;
}

// A theme's browser/ has a folder for each subject. Each file directly in one is an asset; sub-folders hold their parts.
function buildTheme(theme) {
  const entryPoints = glob.sync(`themes/${theme}/browser/*/*.{ts,css}`);
  return buildForBrowser({ entryPoints, entryNames: '[name]' }, `lib/themes/${theme}`);
}
writeFileSync('lib/script-phrases.json', JSON.stringify(phrasesByScript(await buildTheme('default'))));
await buildTheme('plain');
cpSync('themes/languages', 'lib/languages', { recursive: true });
await buildForBrowser({ entryPoints: glob.sync('src/preview/server/browser/*.ts') }, 'lib');
await buildForBrowser(searchLanguages, 'lib/search-languages');

const { CONFIG_SCHEMA } = await tsImport('../src/config/schema.ts', import.meta.url);
writeFileSync('lib/config.schema.json', `${JSON.stringify(toJsonSchema(CONFIG_SCHEMA), null, 2)}\n`);

// A cache is trusted only by the very code that wrote it.
const fingerprint = createHash('sha256').update(readFileSync('package.json'));
for (const file of glob.sync('lib/**').sort()) fingerprint.update(readFileSync(file));
writeFileSync('lib/fingerprint', fingerprint.digest('hex'));

function declarationsFrom(file, found = new Set()) {
  if (found.has(file)) return found;
  found.add(file);
  for (const [, path] of readFileSync(file, 'utf8').matchAll(/['"](\.\.?\/[^'"]+)\.ts['"]/g)) {
    declarationsFrom(posix.join(posix.dirname(file), `${path}.d.ts`), found);
  }
  return found;
}

if (process.argv.includes('--types')) {
  execSync('node node_modules/typescript/bin/tsc', { stdio: 'inherit' });
  const needed = declarationsFrom('lib/types/src/index.d.ts');
  for (const file of glob.sync('lib/types/**')) if (!needed.has(file)) rmSync(file);
}
