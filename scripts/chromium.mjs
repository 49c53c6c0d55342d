// Finds the browser that the tests drive.
import { existsSync } from 'node:fs';
import { findProgram, requireProgram } from './programs.mjs';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

export function findChromium() {
  return process.env.CHROMIUM ?? COMMANDS.map(findProgram).find(Boolean) ?? USUAL_PLACES.find(existsSync);
}

export function ensureChromium() {
  if (!findChromium()) requireProgram('chromium');
}
