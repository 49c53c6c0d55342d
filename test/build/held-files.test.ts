// Windows refuses to replace a file that another program holds open. Here `renameSync` is made to refuse in that way.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { basename } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project } from '../support/site.ts';

const MANIFEST = '.wikigen-manifest.json';

/** Builds while `refusal(name, attempt)` gives each rename its error code, if any. Counts the attempts by file name. */
async function buildRefusing(refusal) {
  const { renameSync } = fs;
  const attempts = {};
  fs.renameSync = (from, to) => {
    const name = basename(to);
    attempts[name] = (attempts[name] ?? 0) + 1;
    const code = refusal(name, attempts[name]);
    if (code) throw Object.assign(new Error(`${code}: rename`), { code, syscall: 'rename', path: from });
    renameSync(from, to);
  };
  syncBuiltinESMExports();
  const site = new Project({ 'Main.txt': 'x' });
  const problems = await site.build().then(
    () => site.problems(),
    ({ problem }) => [problem],
  );
  fs.renameSync = renameSync;
  syncBuiltinESMExports();
  return { site, attempts, codes: problems.map(({ code }) => code) };
}

test('a build waits for files that are briefly held open', async () => {
  const { site, attempts, codes } = await buildRefusing((_, attempt) => ['EPERM', 'EBUSY', 'EACCES'][attempt - 1]);
  assert.equal(codes, []);
  assert.ok(attempts[MANIFEST] > 3);
  assert.equal((await site.build()).result.rendered, []);
});

test('a file that stays held fails the build with a clear error', async () => {
  const { codes } = await buildRefusing((name) => name === MANIFEST && 'EPERM');
  assert.equal(codes, ['write-failed']);
});

test('no other error is waited for', async () => {
  const { attempts, codes } = await buildRefusing((name) => name === MANIFEST && 'ENOSPC');
  assert.equal([codes, attempts[MANIFEST]], [['write-failed'], 1]);
});

test.run();
