import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { watch } from '../../lib/index.js';
import { Project } from '../support/site.ts';

const RULE = '[{ALLOW view Ann}]';
const PRIVATE = {
  'Qzlone.txt': RULE,
  'Files.txt': `qzsecret\n${RULE}`,
  'Files-att/a.txt-dir/1.txt': 'qzsecret',
  'HR.txt': RULE,
  'HR%2FPay.txt': 'qzsecret',
};

/** Runs `edit` under watch mode, and returns every file that a rebuild wrote. */
async function writtenDuring(edit) {
  const site = new Project({ 'Main.txt': '0', ...PRIVATE });
  const written = [];
  let mainPage = '';
  const onBuild = (result) => {
    written.push(...result.written);
    mainPage = site.read('wiki/Main.html');
  };
  const watcher = await watch({ cwd: site.root, port: 0, onBuild });
  let saves = 0;
  const rebuilt = async () => {
    site.write({ 'Main.txt': `save${++saves}` });
    for (let tries = 0; !mainPage.includes(`save${saves}`); tries++) {
      assert.ok(tries < 1200, 'the site was rebuilt');
      await sleep(50);
    }
  };
  try {
    await edit(site, rebuilt);
    await rebuilt();
    await sleep(200);
  } finally {
    await watcher.close();
  }
  return written.filter((file) => /Qzlone|Files|HR/.test(file));
}

test('a private page stays withheld for as long as its file is empty', async () => {
  const written = await writtenDuring(async (site, rebuilt) => {
    site.write({ 'Qzlone.txt': '', 'Files.txt': '', 'HR.txt': '' });
    await rebuilt();
    await rebuilt();
    site.write(PRIVATE);
  });
  assert.equal(written, []);
});

test('a page that is half-written, or briefly gone, publishes nothing', async () => {
  const written = await writtenDuring(async (site) => {
    site.write({ 'Files.txt': 'qzsecret\n' }).remove('HR.txt');
    await sleep(500);
    site.write(PRIVATE);
  });
  assert.equal(written, []);
});

test('a page whose rule was really removed is published', async () => {
  const written = await writtenDuring((site) => site.write({ 'Files.txt': 'open' }));
  assert.ok(written.includes('attach/Files/a.txt'));
});

test.run();
