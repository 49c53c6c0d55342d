// Runs each test file in a process of its own, and ends with one line of totals. Arguments filter by file name.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import glob from 'fast-glob';
import { ensureChromium } from './chromium.mjs';

const HUNG_AFTER_MS = 15 * 60_000;
const filters = process.argv.slice(2);
const files = glob
  .sync('test/**/*.test.ts')
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
  .sort();
const totals = { passed: 0, failed: 0 };

function execute(file) {
  const options = { timeout: HUNG_AFTER_MS, maxBuffer: 2 ** 28, env: { ...process.env, NO_COLOR: '1' } };
  return new Promise((resolve) => {
    execFile(process.execPath, ['--import', 'tsx', file], options, (error, stdout, stderr) =>
      resolve({ crashed: error !== null, output: stdout + stderr }),
    );
  });
}

/** uvu is content with a suite that is never run, so count the suites and the calls. */
function forgetsToRun(file) {
  const count = (pattern) => readFileSync(file, 'utf8').match(pattern)?.length ?? 0;
  return count(/^\s*\w+\.run\(\);/gm) < Math.max(1, count(/= suite\(/g));
}

async function runFile(file) {
  const { crashed, output } = await execute(file);
  const figure = (label) => Number(output.match(new RegExp(`^  ${label}: +(\\d+)`, 'm'))?.[1] ?? 0);
  const passed = figure('Passed');
  const idle = figure('Total') === 0 || forgetsToRun(file);
  const failed = Math.max(figure('Total') - passed, crashed || idle ? 1 : 0);
  totals.passed += passed;
  totals.failed += failed;
  console.log(failed ? `FAIL ${file}\n${output}` : `ok   ${file} (${passed})`);
  if (idle && !crashed) console.log('Some or all of its tests never ran. Does it call .run()?');
}

if (files.some((file) => readFileSync(file, 'utf8').includes('support/browser.ts'))) ensureChromium();

const queue = [...files];
await Promise.all(
  Array.from({ length: Math.min(availableParallelism(), 4) }, async () => {
    while (queue.length > 0) await runFile(queue.shift());
  }),
);
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
