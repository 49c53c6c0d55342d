// Finds the browser that the tests drive.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

const onPath = (command) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command));

export function findChromium() {
  return process.env.CHROMIUM ?? [...COMMANDS.flatMap(onPath), ...USUAL_PLACES].find(existsSync);
}

/** Installs Debian's package where that needs no password, as in a CI container. */
export function ensureChromium() {
  if (findChromium()) return;
  if (process.getuid?.() !== 0 || !onPath('apt-get').some(existsSync)) {
    console.error('The browser tests need Chromium or Chrome. Install one, or set CHROMIUM to its path.');
    process.exit(1);
  }
  execSync('apt-get update -qq && apt-get install -y -qq chromium', {
    stdio: 'inherit',
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}
