// Finds the programs that tests drive, and installs them where that needs no password, as in a CI container.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

export function findProgram(command) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, command)).find(existsSync);
}

/** The path of a program, which is installed from Debian if it is missing. A test never skips for want of one. */
export function requireProgram(command, debianPackage = command) {
  if (!findProgram(command) && process.getuid?.() === 0 && findProgram('apt-get')) {
    // Test files run side by side, and apt allows one caller at a time.
    const install = `apt-get update -qq && apt-get install -y -qq --no-install-recommends ${debianPackage}`;
    execSync(`flock /var/lock/wikigen-apt -c '${install}'`, {
      stdio: 'inherit',
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  }
  const path = findProgram(command);
  if (!path) throw new Error(`These tests need ${command}. Install it; Debian's package is ${debianPackage}.`);
  return path;
}

/** The path of a program that Debian lacks. If it is missing, micromamba installs it from conda-forge. */
export function requireCondaProgram(command, condaPackage = command) {
  const prefix = join(homedir(), '.cache', 'wikigen-tests', `${condaPackage.replace(/\W/g, '-')}`);
  const path = join(prefix, 'bin', command);
  if (existsSync(path)) return path;
  if (!findProgram('micromamba')) {
    throw new Error(`These tests need ${condaPackage} from conda-forge. Install micromamba, which fetches it.`);
  }
  const args = ['create', '--quiet', '--yes', '--prefix', prefix, '--override-channels', '-c', 'conda-forge'];
  execFileSync('micromamba', [...args, condaPackage], { stdio: 'inherit' });
  return path;
}
