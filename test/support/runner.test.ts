// scripts/test.mjs and the skipping of tests, tried on a small project of made-up tests.
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tempFolder, writeFiles } from './site.ts';

const urlOf = (file) => pathToFileURL(resolve('test/support', file));

/** Runs one test file on a machine without RCS. */
function runTests(source, flags = [], testFrom = urlOf('test.ts')) {
  const cwd = tempFolder();
  const imports = `import { test } from '${testFrom}'; import { need } from '${urlOf('needs.ts')}';`;
  writeFiles(cwd, { 'package.json': '{"type":"module"}', 'test/a.test.ts': `${imports}\n${source}\ntest.run();` });
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
  const options = { cwd, env: { ...process.env, WITHOUT: 'rcs' }, encoding: 'utf8' };
  const { status, stdout } = spawnSync(process.execPath, [resolve('scripts/test.mjs'), ...flags], options);
  return { stdout, outcome: [status, stdout.trim().split('\n').at(-1)] };
}

const ONE_OF_EACH = `test('plain', () => {}); test('needy', () => { need('rcs'); throw new Error('It went on.'); });`;

test('a test that lacks a program is named and counted, or fails with --fail-on-skip', () => {
  const { stdout, outcome } = runTests(ONE_OF_EACH);
  assert.equal(outcome, [0, '1 passed, 0 failed, 1 skipped']);
  assert.match(stdout, 'skipped, needs rcs: needy');
  assert.equal(runTests(ONE_OF_EACH, ['--fail-on-skip']).outcome, [1, '1 passed, 1 failed, 0 skipped']);
});

test('a hook that lacks a program skips its suite, and what it left running holds nothing up', () => {
  const source = `test.before(() => { setInterval(() => {}, 1000); need('rcs'); });
    test.after(() => { throw new Error('There is nothing to close.'); });
    test('one', () => {}); test('two', () => {});`;
  assert.equal(runTests(source).outcome, [0, '0 passed, 0 failed, 2 skipped']);
});

test('a failure after a skip is still a failure', () => {
  const source = `${ONE_OF_EACH} test('wrong', () => { throw new Error('Wrong.'); });`;
  assert.equal(runTests(source).outcome, [1, '1 passed, 1 failed, 1 skipped']);
});

test("uvu's own test cannot need anything, and the message says what to import", () => {
  const { stdout, outcome } = runTests(`test('needy', () => need('posix'));`, [], 'uvu');
  assert.equal(outcome, [1, '0 passed, 1 failed, 0 skipped']);
  assert.match(stdout, 'test/support/test.ts');
});

test.run();
