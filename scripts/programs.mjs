// The outside programs that some tests run: where to look for each, and where install-programs.mjs gets it.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const INSTALLED = join(homedir(), '.cache', 'wikigen-tests');

/** The folder of a program that comes from conda-forge or npm. It is not on the PATH, so it replaces nobody's own. */
export const prefixOf = (name) => join(INSTALLED, name);

const npmRelease = (major) => ({
  places: [join(prefixOf(`npm-${major}`), 'node_modules/.bin/npm')],
  npm: `npm@${major}`,
});

/** A program is found by the environment `variable`, then as one of `commands` on the PATH, then at one of `places`. */
export const PROGRAMS = {
  chromium: {
    variable: 'CHROMIUM',
    commands: ['chromium', 'google-chrome', 'chromium-browser'],
    places: [
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
    debian: 'chromium',
  },
  firefox: {
    variable: 'FIREFOX',
    commands: ['firefox-esr', 'firefox'],
    places: ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:\\Program Files\\Mozilla Firefox\\firefox.exe'],
    debian: 'firefox-esr',
  },
  nginx: { commands: ['nginx'], places: ['/usr/sbin/nginx'], debian: 'nginx' },
  apache: { commands: ['apache2', 'httpd'], places: ['/usr/sbin/apache2', '/usr/sbin/httpd'], debian: 'apache2-bin' },
  rcs: { commands: ['rcs'], debian: 'rcs' },
  python: { commands: ['python3'], debian: 'python3' },
  sh: { commands: ['sh'], debian: 'dash' },
  mkfifo: { commands: ['mkfifo'], debian: 'coreutils' },
  actionlint: {
    commands: ['actionlint'],
    places: [join(prefixOf('actionlint'), 'bin/actionlint')],
    conda: 'actionlint',
  },
  'node-24': { places: [join(prefixOf('node-24'), 'bin/node')], conda: 'nodejs=24' },
  'npm-10': npmRelease(10),
  'npm-11': npmRelease(11),
  'npm-12': npmRelease(12),
};

/** The path of one of the `PROGRAMS`, if this machine has it. */
export function findProgram(name) {
  const { variable, commands = [], places = [] } = PROGRAMS[name];
  const folders = (process.env.PATH ?? '').split(delimiter);
  const extension = process.platform === 'win32' ? '.exe' : '';
  const onPath = commands.flatMap((command) => folders.map((folder) => join(folder, command + extension)));
  return (variable && process.env[variable]) || [...onPath, ...places].find((path) => existsSync(path));
}
