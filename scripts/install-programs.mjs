// Installs whichever of the tests' outside programs are missing. It needs Debian, root's rights and micromamba.
import { execFileSync } from 'node:child_process';
import { findProgram, PROGRAMS, prefixOf } from './programs.mjs';

const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
const run = (command, ...args) => execFileSync(command, args, { env, stdio: 'inherit' });
const missing = Object.entries(PROGRAMS).filter(([name]) => !findProgram(name));

const debianPackages = missing.flatMap(([, { debian }]) => debian ?? []);
if (debianPackages.length > 0) {
  run('apt-get', 'update', '-qq');
  run('apt-get', 'install', '-y', '-qq', '--no-install-recommends', ...debianPackages);
}
for (const [name, { conda, npm }] of missing) {
  const prefix = ['--prefix', prefixOf(name)];
  if (conda)
    run('micromamba', 'create', '--quiet', '--yes', ...prefix, '--override-channels', '-c', 'conda-forge', conda);
  if (npm) run('npm', 'install', '--loglevel=error', '--no-audit', '--no-fund', ...prefix, npm);
}
