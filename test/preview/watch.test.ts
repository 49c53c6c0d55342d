import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { get } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { build, watch } from '../../lib/index.js';
import { commit } from '../repository/git-support.ts';
import { launchBrowser, openTab } from '../support/browser.ts';
import { apply, edit, filesOf, longHistory, startingWiki } from '../support/edits.ts';
import { applyToFolders, folderEdit, startingFolders } from '../support/folder-edits.ts';
import { need, symlink } from '../support/needs.ts';
import { CLI, differences, Project, readFiles, tempFolder, writeFiles } from '../support/site.ts';
import { slowProperty } from '../support/slow-property.ts';
import { test } from '../support/test.ts';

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
  await fc.assert(property, slowProperty(8));
});

test('the same holds in the folders layout, where folders and files come, move and go', async () => {
  const steps = fc.array(fc.array(folderEdit, { minLength: 1, maxLength: 2 }), { minLength: 8, maxLength: 12 });
  const urls = fc.constantFrom('wiki', 'directory', 'file');
  const property = fc.asyncProperty(startingFolders, steps, urls, async (files, steps, urls) => {
    const site = new Project({ ...files, '../wikigen.config.json': JSON.stringify({ urls }) });
    await watching(site, async () => {
      for (const edits of steps) {
        for (const one of edits) applyToFolders(site.wiki, one);
        await becomesClean(site);
      }
    });
  });
  await fc.assert(property, slowProperty(4));
});

test('a plain edit reaches every page that shows something of it, and search', async () => {
  const site = new Project({
    'Main.txt': '[{InsertPage page=News}]',
    'News.txt': 'Old.',
    'News-att/notes.txt-dir/1.txt': 'First.',
    'Target.txt': 'x',
    'Unused.txt': '[{UnusedPagesPlugin}]',
  });
  await watching(site, async () => {
    for (const files of [
      { 'News.txt': 'New.' },
      { 'News.txt': '[Target]' },
      { 'News.txt': '[{Tag Weather}]' },
      { 'News-att/notes.txt-dir/1.txt': 'Second.' },
      { 'Main.txt': '[{InsertPage page=Target}]' },
      { 'Target.txt': 'y' },
    ])
      await becomesClean(site.write(files));
  });
});

test('it follows what git ignores, and a change of layout', async () => {
  const site = new Project({ 'Home.md': '![](a/map.png)', 'a/map.png': 'x', 'a/Note.md': 'x' });
  site.git(['init']);
  await watching(site, async () => {
    for (const files of [{ '.gitignore': 'a/' }, { 'Main.txt': 'x' }]) {
      await becomesClean(site.write(files));
      assert.not.ok(site.has('wiki/a/Note.html'));
      await becomesClean(site.remove(...Object.keys(files)));
      assert.ok(site.has('wiki/a/Note.html'));
    }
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
  const commitAt = (date) =>
    site.git(['add', 'content']) + site.git(['commit', '-m', 'x'], { GIT_COMMITTER_DATE: date, GIT_AUTHOR_DATE: date });
  site.git(['init']);
  commitAt('2020-01-01T00:00:00Z');
  site.git(['checkout', '-b', 'other']);
  site.git(['rm', '-rq', 'content']);
  site.write(wiki('two'));
  commitAt('2021-01-01T00:00:00Z');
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

test('it follows .mailmap', async () => {
  const site = commit(new Project({ 'Main.txt': 'Text.' }), '2020-01-01');
  const options = { history: 'git' };
  const respell = async () => {
    writeFiles(site.root, { '.mailmap': 'Ann Lee <ann@example.org>\n' });
    await becomesClean(site, options);
    assert.is(site.page('Main').author, 'Ann Lee');
  };
  await watching(site, respell, options);
});

test('it follows tags', async () => {
  const site = commit(new Project({ 'a.md': 'Kept.', 'b.md': 'Deleted.' }), '2020-01-01');
  commit(site.remove('b.md'), '2020-02-01');
  const options = { history: 'git', releases: 'v*' };
  const retag = async () => {
    site.git(['tag', 'v1', 'HEAD~']);
    await becomesClean(site, options);
    assert.is(site.filesHolding('Deleted.').length, 1);
    site.git(['tag', '--delete', 'v1']);
    await becomesClean(site, options);
  };
  await watching(site, retag, options);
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
    symlink(site.wiki, join(site.out, 'link'));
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

test('the front page shows its warnings and those of the menu, and a tab keeps its place through a rename', async () => {
  const tabs = (text) => `%%tabbedSection\n%%tab-One\nFirst\n/%\n%%tab-Two\n${text}\n/%\n/%`;
  const site = new Project({ 'Main.txt': '[Nowhere]', 'LeftMenu.txt': '[Unwritten]', 'Draft.txt': tabs('Second') });
  const browser = await launchBrowser();
  try {
    await watching(site, async (url) => {
      const tab = await openTab(browser);
      await tab.goto(url);
      assert.match(
        await tab.textContent('#wikigen-problems'),
        /^2 warnings.*Main\.txt.*Nowhere.*LeftMenu\.txt.*Unwritten/,
      );

      await tab.goto(`${url}wiki/Draft.html`);
      assert.match(await tab.textContent('#wikigen-problems'), /^1 warning.*Unwritten/);
      await tab.getByRole('tab', { name: 'Two' }).click();
      site.write({ 'Draft.txt': tabs('Edited') });
      await tab.waitForSelector('[role=tabpanel]:has-text("Edited")');

      for (const [from, to] of [
        ['Draft', 'Käse'],
        ['Käse', 'Final'],
      ]) {
        renameSync(join(site.root, `content/${from}.txt`), join(site.root, `content/${to}.txt`));
        await tab.getByRole('heading', { name: to, exact: true }).waitFor();
      }
      assert.is((await fetch(`${url}wiki/Draft.html`)).url, `${url}wiki/Final.html`);
      site.remove('Final.txt');
      await eventually(async () => assert.is((await request(url, '/wiki/Draft.html')).status, 404));
    });
  } finally {
    await browser.close();
  }
});

test('the command prints its URL and a line a rebuild, sends an event, refuses a busy port and ends on Ctrl-C', async () => {
  need('posix');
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
  symlink('A.txt', join(site.wiki, 'Twin.txt'));
  await watching(site, async () => {
    assert.ok(site.has('wiki/Twin.html'));
    site.write({ 'A.txt': '[{ALLOW view Admin}] hushword' });
    await eventually(() => assert.equal(site.filesHolding('hushword'), []));
  });
});

test('with polling, it follows edits, new folders, removals and the configuration', async () => {
  const site = new Project({ 'Main.txt': 'first', 'Other.txt': 'x' });
  process.env.CHOKIDAR_USEPOLLING = '1';
  try {
    await watching(site, async () => {
      await becomesClean(site.write({ 'Main.txt': 'the second' }));
      await becomesClean(site.write({ 'New.txt': 'new', 'OLD/Main/1.txt': 'first' }));
      await becomesClean(site.write({ 'OLD/Main/1.txt': 'rewritten' }));
      await becomesClean(site.remove('Other.txt'));
      writeFiles(site.root, { 'wikigen.config.json': '{ "title": "Polled" }' });
      await becomesClean(site);
    });
  } finally {
    delete process.env.CHOKIDAR_USEPOLLING;
  }
});

test('it follows a symbolic link to the wiki, or to a folder above it, that is pointed elsewhere', async () => {
  // Windows cannot rename a link over another.
  need('posix');
  for (const [wiki, pages] of [
    ['current', ''],
    ['current/pages', 'pages/'],
  ]) {
    const site = new Project();
    writeFiles(site.root, { [`one/${pages}Main.txt`]: 'one', [`two/${pages}Main.txt`]: 'two' });
    symlink('one', join(site.root, 'current'));
    await watching(
      site,
      async () => {
        symlink('two', join(site.root, 'next'));
        renameSync(join(site.root, 'next'), join(site.root, 'current'));
        await becomesClean(site, { wiki });
        writeFiles(site.root, { [`two/${pages}Main.txt`]: 'edited' });
        await becomesClean(site, { wiki });
      },
      { wiki },
    );
  }
});

test('it follows pages at any depth, in old folders and in new ones', async () => {
  const site = new Project({ 'Home.md': 'x', 'a/b/c/d/e/f/Deep.md': 'first' });
  const options = { layout: 'folders' };
  await watching(
    site,
    async () => {
      await becomesClean(site.write({ 'a/b/c/d/e/f/Deep.md': 'second' }), options);
      assert.match(site.read('wiki/a/b/c/d/e/f/Deep.html'), 'second');
      await becomesClean(site.write({ 'g/h/i/j/k/New.md': 'first' }), options);
      await becomesClean(site.write({ 'g/h/i/j/k/New.md': 'second' }), options);
      renameSync(join(site.wiki, 'a/b'), join(site.wiki, 'g/b'));
      await becomesClean(site, options);
      await becomesClean(site.write({ 'g/b/c/d/e/f/Deep.md': 'third' }), options);
    },
    options,
  );
});

test('removing the wiki folder leaves the whole site up, until there is a wiki again', async () => {
  const names = Array.from({ length: 40 }, (_, at) => `P${at}.txt`);
  const site = new Project(Object.fromEntries(names.map((name) => [name, 'text'])));
  await watching(site, async (_, errors) => {
    const before = readFiles(site.out);
    // Slowly enough for a build to start in between.
    for (const name of names) await rm(join(site.wiki, name)).then(() => sleep(5));
    await rm(site.wiki, { recursive: true });
    await eventually(() => assert.is(errors.at(-1).code, 'no-wiki'));
    assert.equal([...readFiles(site.out).keys()], [...before.keys()]);
    mkdirSync(site.wiki);
    await becomesClean(site.write({ 'Main.txt': 'again' }));
  });
});

test('it restores output that is deleted by hand', async () => {
  const site = new Project({ 'Main.txt': 'x', 'Other.txt': 'y' });
  await watching(site, async () => {
    for (const url of ['api/pages/Other.json', 'assets', '.']) {
      rmSync(join(site.out, url), { recursive: true });
      await becomesClean(site);
    }
  });
});

test('it does not put back the pages that a build for another audience has deleted', async () => {
  const site = new Project({ 'Main.txt': 'x', 'Secret.txt': '[{ALLOW view Ann}] qzsecret' });
  await watching(
    site,
    async () => {
      await sleep(1000);
      await site.build({ cache: false });
      await sleep(3000);
      assert.equal(site.filesHolding('qzsecret'), []);
    },
    { as: 'Ann' },
  );
});

test('more tabs than a browser has connections all load, and all reload', async () => {
  const site = new Project({ 'Main.txt': 'first' });
  const browser = await launchBrowser();
  try {
    await watching(site, async (url) => {
      const context = await browser.newContext();
      const tabs = await Promise.all(Array.from({ length: 8 }, () => context.newPage()));
      for (const tab of tabs) await tab.goto(`${url}wiki/Main.html`);
      site.write({ 'Main.txt': 'qzsecond' });
      for (const tab of tabs) await tab.getByText('qzsecond').waitFor();
    });
  } finally {
    await browser.close();
  }
});

test("every file of a generator's settings is followed, and so is a project that appears in the wiki", async () => {
  const site = new Project({
    '../mkdocs.yml': 'INHERIT: base.yml',
    '../base.yml': 'docs_dir: content',
    'index.md': 'x',
    'a.md': 'x',
    'book/src/b.md': 'x',
    'book/src/c.md': 'x',
  });
  await watching(site, async () => {
    site.write({ '../base.yml': 'docs_dir: content\nexclude_docs: a.md' });
    await eventually(() => assert.not.ok(site.has('wiki/a.html')));
    site.write({ 'book/book.toml': '', 'book/src/SUMMARY.md': '- [B](b.md)' });
    await eventually(() => assert.not.ok(site.has('wiki/book/src/c.html')));
    site.write({ 'book/src/SUMMARY.md': '- [C](c.md)' });
    await eventually(() => assert.ok(site.has('wiki/book/src/c.html') && !site.has('wiki/book/src/b.html')));
  });
});

test('included files and static folders are followed, outside the wiki too', async () => {
  const site = new Project({
    '../docusaurus.config.js': "export default { presets: [['classic', { docs: { path: 'content' } }]] }",
    '../static/a.png': 'one',
    'index.md': "import A from './_a.md'\nimport B from '../b.md'\n\n<A />\n\n<B />\n\n![](/a.png)",
    '_a.md': 'comet',
    '../b.md': 'orbit',
  });
  site.git(['init']);
  await watching(site, async () => {
    assert.not.match(site.text('index'), 'orbit');
    site.git(['add', 'b.md']);
    await eventually(() => assert.match(site.text('index'), 'comet orbit'));
    site.write({ '../b.md': 'zenith' });
    await eventually(() => assert.match(site.text('index'), 'comet zenith'));
    site.write({ '_a.md': 'moon' });
    await eventually(() => assert.match(site.text('index'), 'moon zenith'));
    site.write({ '../static/a.png': 'two' });
    await eventually(() => assert.is(site.read('files/static/a.png'), 'two'));
  });
});

test('a page with a long history is served first, and a request for its history waits', async () => {
  const site = new Project(longHistory('Long', 600));
  const child = spawn(process.execPath, [CLI, 'watch', '--port', '0'], { cwd: site.root });
  try {
    const [printed] = await once(child.stdout, 'data');
    const [url] = /http:\S+\//.exec(printed);
    assert.not.match(printed.toString(), 'Built');
    assert.match((await request(url, '/wiki/Long.html')).text, 'Text 600');
    assert.match((await request(url, '/history/Long/599.html')).text, 'Text 599');
    await becomesClean(site);
  } finally {
    child.kill();
    await once(child, 'exit');
  }
});

test('a long history follows its page, and an old version that is closed goes with the first event', async () => {
  const site = new Project(longHistory('Long', 30));
  await watching(site, async (url) => {
    site.write({ 'Long.txt': 'Edited' });
    await eventually(async () => assert.match((await request(url, '/wiki/Long.html')).text, 'Edited'));
    await becomesClean(site);
    const [events] = await once(get(`${url}__wikigen/events`, { agent: false }), 'response');
    site.write({ 'OLD/Long/7.txt': '[{ALLOW view Ann}] Text 7.' });
    await once(events, 'data');
    assert.not.match(site.read('api/pages/Long.json'), 'Text 7.');
    events.destroy();
    await becomesClean(site);
  });
});

test.run();
