// Brings a checkout to the point where lib/cli.js runs: installs the dependencies if they changed, then compiles.
// npm runs this before it packs the checkout, or installs it from git.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const hasCompiler = modified('node_modules/esbuild') > 0;

if (!hasCompiler || modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  // The npm that runs this script passes its own flags on, and `npm pack` prints the tarball's name on stdout.
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --global=false --dry-run=false';
  execSync(command, { stdio: ['ignore', process.stderr, process.stderr] });
}
await import('./compile.mjs');
