import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { build, watch } from '../../lib/index.js';
import { launchBrowser, openTab } from '../support/browser.ts';
import { apply, edit, filesOf, startingWiki } from '../support/edits.ts';
import { CLI, differences, Project, tempFolder, writeFiles } from '../support/site.ts';

const GIVE_UP_MS = 60_000;

/** Retries an assertion until it holds. The limit only keeps a failure from hanging the run. */
async function eventually(assertion) {
  for (const end = Date.now() + GIVE_UP_MS; ; await sleep(25)) {
    try {
      return await assertion();
    } catch (failure) {
      if (Date.now() > end) throw failure;
    }
  }
}

async function watching(site, use, options = {}) {
  const errors = [];
  const watcher = await watch({ cwd: site.root, port: 0, onError: (problem) => errors.push(problem), ...options });
  try {
    await use(watcher.url, errors);
  } finally {
    await watcher.close();
  }
}

async function becomesClean(site, options = {}) {
  const out = tempFolder();
  await build({ ...options, cwd: site.root, out, cache: false });
  await eventually(() => assert.equal(differences(site.out, out), []));
}

/** Sends the path as it is, which fetch would tidy. */
async function request(url, path, headers = {}) {
  const [response] = await once(get(url, { path, headers, agent: false }), 'response');
  return { status: response.statusCode, text: (await response.toArray()).join('') };
}

test('once idle after any sequence of edits, the site equals a clean build', async () => {
  const steps = fc.array(fc.array(edit, { minLength: 1, maxLength: 4 }), { minLength: 6, maxLength: 10 });
  const property = fc.asyncProperty(startingWiki, steps, async (pages, steps) => {
    const site = new Project(filesOf(pages));
    await watching(site, async () => {
      for (const edits of steps) {
        for (const one of edits) apply(site.wiki, one);
        await becomesClean(site);
      }
    });
    assert.equal((await site.build()).result.written, []);
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 8),
    endOnFailure: true,
  });
});

test('it follows a git checkout that changes thousands of files, and edits after it', async () => {
  const wiki = (word) =>
    Object.fromEntries(
      Array.from({ length: 700 }, (_, at) => [
        [`P${at}.txt`, word],
        [`OLD/P${at}/1.txt`, `old ${word}`],
        [`${word}${at}.txt`, word],
      ]).flat(),
    );
  const site = new Project(wiki('one'));
  const commit = (date) =>
    site.git(['add', 'content']) + site.git(['commit', '-m', 'x'], { GIT_COMMITTER_DATE: date, GIT_AUTHOR_DATE: date });
  site.git(['init']);
  commit('2020-01-01T00:00:00Z');
  site.git(['checkout', '-b', 'other']);
  site.git(['rm', '-rq', 'content']);
  site.write(wiki('two'));
  commit('2021-01-01T00:00:00Z');
  const options = { history: 'none' };
  await watching(
    site,
    async () => {
      site.git(['checkout', 'main']);
      await becomesClean(site, options);
      await becomesClean(site.write({ 'OLD/P5/page.properties': '2.author=Late' }), options);
    },
    options,
  );
});

test('it carries on when the wiki folder is replaced', async () => {
  const site = new Project({ 'Main.txt': 'first' });
  await watching(site, async () => {
    writeFiles(join(site.root, 'next'), { 'Main.txt': 'second' });
    rmSync(site.wiki, { recursive: true });
    renameSync(join(site.root, 'next'), site.wiki);
    await becomesClean(site);
    await becomesClean(site.write({ 'Main.txt': 'third' }));
  });
});

test('it follows the configuration and the theme, and a broken one leaves the last good site up', async () => {
  const site = new Project({ 'Main.txt': 'Text.' });
  const layouts =
    "import word from './word.js'; export default { page: (model, { html }) => html(['<body>', '</body>'], word) };";
  writeFiles(site.root, { 'look/layouts.js': layouts, 'look/word.js': "export default 'one';" });
  await watching(site, async (url, errors) => {
    const shows = (text) => eventually(async () => assert.match((await request(url, '/wiki/Main')).text, text));
    writeFiles(site.root, { 'wikigen.config.json': '{ "theme": "look" }' });
    await shows('<body>one');
    const breakages = [
      ['wikigen.config.json', '{ "them": "look" }', '{ "theme": "look" }', 'Did you mean "theme"'],
      ['look/word.js', 'export default (', "export default 'one';", 'cannot be loaded'],
      ['look/layouts.js', "export default { page() { throw new Error('oops'); } };", layouts, 'oops'],
    ];
    for (const [file, broken, mended, message] of breakages) {
      writeFiles(site.root, { [file]: broken });
      await eventually(() => assert.match(errors.at(-1).message, message));
      await shows('<body>one');
      writeFiles(site.root, { [file]: mended });
      await eventually(async () =>
        assert.equal(JSON.parse((await request(url, '/__wikigen/state')).text).problems, []),
      );
    }
    writeFiles(site.root, { 'look/word.js': "export default 'two';", 'look/assets/site.css': 'p{}' });
    await shows('<body>two');
    await eventually(() => assert.is(site.read('assets/site.css'), 'p{}'));
  });
});

test('it serves nothing outside the site', async () => {
  const site = new Project({ 'Main.txt': 'x', 'Secret.txt': '[{ALLOW view Ann}] qzsecret' });
  await watching(site, async (url) => {
    symlinkSync(site.wiki, join(site.out, 'link'));
    for (const path of [
      '/../content/Secret.txt',
      '/%2e%2e/content/Secret.txt',
      '/wiki/..%2f..%2fcontent/Secret.txt',
      '/..\\content\\Secret.txt',
      `/${site.wiki}/Secret.txt`,
      '/link/Secret.txt',
      '/.wikigen-manifest.json',
      '/%00',
      '/%',
    ]) {
      const { status, text } = await request(url, path);
      assert.is(status, 404, path);
      assert.not.match(text, 'qzsecret');
    }
    assert.is((await request(url, '/')).status, 200);
    assert.is((await request(url, '/', { host: 'elsewhere.example' })).status, 403);
  });
});

test('the browser reloads where it was, and shows problems', async () => {
  const long = Array.from({ length: 200 }, (_, at) => `Paragraph ${at}.`).join('\n\n');
  const site = new Project({ 'Main.txt': long });
  const browser = await launchBrowser();
  try {
    await watching(site, async (url) => {
      const tab = await openTab(browser);
      await tab.goto(`${url}wiki/Main.html`);
      await tab.evaluate(() => scrollTo({ top: 1500, behavior: 'instant' }));
      site.write({ 'Main.txt': `${long} Added [Nowhere].` });
      await tab.getByText('Added').waitFor();
      await tab.waitForFunction(() => scrollY === 1500);
      await tab.getByText('There is no page "Nowhere"').waitFor();
      writeFiles(site.root, { 'wikigen.config.json': '{' });
      await tab.getByText('This is the last good site').waitFor();
      assert.equal(tab.errors, []);
    });
  } finally {
    await browser.close();
  }
});

test('the command prints its URL and a line a rebuild, sends an event, refuses a busy port and ends on Ctrl-C', async () => {
  const site = new Project({ 'Main.txt': 'x' });
  const child = spawn(process.execPath, [CLI, 'watch', '--port', '0'], { cwd: site.root });
  const exit = once(child, 'exit');
  let printed = '';
  child.stdout.on('data', (data) => {
    printed += data;
  });
  try {
    const [url, port] = await eventually(() => [.../http:\/\/127\.0\.0\.1:(\d+)\//.exec(printed)]);
    const [events] = await once(get(`${url}__wikigen/events`), 'response');
    site.write({ 'Main.txt': 'qzchanged' });
    assert.match(String(await once(events, 'data')), /^data: /);
    events.destroy();
    assert.match((await request(url, '/wiki/Main.html')).text, 'qzchanged');
    await eventually(() => assert.match(printed, /content.Main\.txt changed: \d+ files written in [\d.]+ m?s\n/));

    const second = await site.run('watch', '--port', port);
    assert.is(second.status, 1);
    assert.match(second.stderr, `Port ${port} is in use`);
  } finally {
    child.kill('SIGINT');
  }
  assert.equal(await exit, [0, null]);
  assert.equal(
    readdirSync(site.out).filter((name) => name.startsWith('.')),
    ['.wikigen-manifest.json'],
  );
});

test('a page that is a link follows its target, and its rules', async () => {
  const site = new Project({ 'Main.txt': 'x', 'A.txt': 'hushword' });
  symlinkSync('A.txt', join(site.wiki, 'Twin.txt'));
  await watching(site, async () => {
    assert.ok(site.has('wiki/Twin.html'));
    site.write({ 'A.txt': '[{ALLOW view Admin}] hushword' });
    await eventually(() => assert.equal(site.filesHolding('hushword'), []));
  });
});

test.run();
