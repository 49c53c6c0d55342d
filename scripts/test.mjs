// Runs each test file in a process of its own, and ends with one line of totals. Arguments filter by file name.
// With --fail-on-skip, a test that needs something which this machine lacks counts as failed.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import glob from 'fast-glob';

const HUNG_AFTER_MS = 15 * 60_000;
const { values: flags, positionals: filters } = parseArgs({
  options: { 'fail-on-skip': { type: 'boolean' } },
  allowPositionals: true,
});
const files = glob
  .sync('test/**/*.test.ts')
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
  .sort();
const totals = { passed: 0, failed: 0, skipped: 0 };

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
  return count(/^\s*\w+\.run\(\);/gm) < Math.max(1, count(/= (?:suite|browserSuite)\(/g));
}

async function runFile(file) {
  const { crashed, output } = await execute(file);
  const figure = (label) => Number(output.match(new RegExp(`^  ${label}: +(\\d+)`, 'm'))?.[1] ?? 0);
  // test/support/test.ts prints these lines, for tests that uvu then counts as passed.
  const skips = output.match(/(?<=^SKIP ).*/gm) ?? [];
  const passed = Math.max(0, figure('Passed') - skips.length);
  const skipped = flags['fail-on-skip'] ? 0 : skips.length;
  // uvu's own `skip` and `only` leave tests out without naming them.
  const idle = figure('Total') === 0 || figure('Skipped') > 0 || forgetsToRun(file);
  const failed = Math.max(figure('Total') - passed - skipped, crashed || idle ? 1 : 0);
  totals.passed += passed;
  totals.failed += failed;
  totals.skipped += skipped;
  if (failed) console.log(`FAIL ${file}\n${output}`);
  else console.log([`ok   ${file} (${passed})`, ...skips.map((skip) => `     skipped, ${skip}`)].join('\n'));
  if (idle && !crashed) console.log('Some or all of its tests never ran. Does it lack .run(), or use .only or .skip?');
}

const queue = [...files];
await Promise.all(
  Array.from({ length: Math.min(availableParallelism(), 4) }, async () => {
    while (queue.length > 0) await runFile(queue.shift());
  }),
);
if (files.length === 0) console.log(`No test file has ${filters.join(' or ')} in its path.`);
console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
process.exitCode = totals.failed > 0 || files.length === 0 ? 1 : 0;
