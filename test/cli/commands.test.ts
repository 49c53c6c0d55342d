import { readdirSync, readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { need } from '../support/needs.ts';
import { Project, readFiles, wikigen, writeFiles } from '../support/site.ts';
import { test } from '../support/test.ts';

const WIKI = {
  'Main.txt': '!! Getting there\n[Visitng] [Main#Geting there] [{Conter}]\n[plan.pfd]',
  'Visiting.txt': 'x',
  'Main-att/plan.pdf-dir/1.pdf': 'x',
};

const REFUSALS = [
  ['a missing wiki', ['build', 'nowhere'], 1, 'nowhere: error: There is no such folder'],
  ['an empty wiki', ['build', 'empty'], 1, 'holds no .txt pages'],
  ['an unknown option', ['build', '--outt', 'x'], 2, 'Did you mean --out'],
  ['a bad choice', ['build', '--syntax', 'html'], 2, 'jspwiki, creole, markdown'],
  ['a bad address', ['build', '--base-url', 'example.org'], 2, 'http:// or https://'],
  ['an unknown command', ['biuld'], 2, 'Did you mean build'],
  ['missing properties', ['build', '--properties', 'no.properties'], 1, 'no.properties: error: There is no such file'],
  ['an unknown theme', ['build', '--theme', 'plan'], 1, 'Did you mean "plain"'],
  ["somebody else's folder", ['build', '--out', 'mine'], 1, 'mine: error: wikigen did not make this folder'],
  ['the wiki folder', ['build', '--out', 'content'], 1, 'cannot go in the wiki folder'],
  ['a folder above the wiki', ['build', '--out', '.'], 1, 'cannot go in the wiki folder'],
  ['a folder inside the wiki', ['build', '--out', 'content/site'], 1, 'cannot go in the wiki folder'],
  ['a file', ['build', '--out', 'mine/thesis.doc'], 1, 'This is a file'],
  ['a cache inside the site', ['build', '--cache', 'dist/cache'], 1, 'The cache cannot be inside'],
];
for (const [title, args, status, message] of REFUSALS) {
  test(`${title} gives one clear message, and nothing changes`, async () => {
    const site = new Project(WIKI);
    writeFiles(site.root, { 'mine/thesis.doc': 'x', 'empty/.keep': '' });
    const before = readFiles(site.root);
    const result = await site.run(...args);
    assert.is(result.status, status);
    assert.match(result.stderr, message);
    assert.is(result.stderr.match(/error:/g).length, 1);
    assert.equal(readFiles(site.root), before);
  });
}

test('a build prints a short summary by code, and fails on warnings only with --strict', async () => {
  const site = new Project({ 'Main.txt': Array.from({ length: 500 }, (_, at) => `[Gone${at}]`).join('\n') });
  const { status, stdout, stderr } = await site.run('build');
  assert.is(status, 0);
  assert.match(stdout, /^Built 1 page, 1 version, .*\nThe site has \d+ files, \d+ kB/);
  assert.match(stderr, 'and 498 more [dead-link]');
  assert.ok(stderr.split('\n').length < 8);
  assert.is((await site.run('build', '--strict')).status, 1);
});

test('check suggests what was meant, in three formats, and writes nothing', async () => {
  const site = new Project(WIKI);
  const { stdout, status } = await site.run('check');
  assert.is(status, 0);
  for (const meant of ['Visiting', 'GettingThere', 'Counter', 'plan.pdf'])
    assert.match(stdout, new RegExp(`content/Main.txt:\\d: warning: .*Did you mean "${meant}"`));
  const json = await wikigen(['check', '--format', 'json', '--strict'], site.root, { CI: 'true' });
  assert.is(json.status, 1);
  assert.equal(
    JSON.parse(json.stdout).problems.map(({ code, line }) => [code, line]),
    [
      ['dead-link', 2],
      ['dead-section', 2],
      ['unknown-plugin', 2],
      ['dead-attachment', 3],
    ],
  );
  assert.match(
    (await site.run('check', '--format', 'github')).stdout,
    /^::warning file=content\/Main.txt,line=2,title=dead-link::There is no page/,
  );
  assert.is(JSON.parse((await site.run('check', 'nowhere', '--format', 'json')).stdout).problems[0].code, 'no-wiki');
  assert.equal(readdirSync(site.root), ['content']);
});

test('a mistake in the configuration is shown with its line', async () => {
  const site = new Project(WIKI);
  for (const [config, message] of [
    ['{\n"titel": "x"}', ':2: error: There is no setting "titel". Did you mean "title"?'],
    ['{"colors":\n{"acent": "red"}}', ':2: error: There is no setting "colors.acent". Did you mean "accent"?'],
    ['{\n\n"history": "all"}', ':3: error: The setting "history" is wrong.'],
    ['{"title": "x",\n}', ':2: error: It cannot be read as JSON'],
    ['[]', ': error: It must hold one object'],
  ]) {
    writeFiles(site.root, { 'wikigen.config.json': config });
    assert.match((await site.run('build')).stderr, `wikigen.config.json${message}`);
  }
});

test('text from the wiki cannot steer the terminal', async () => {
  need('posix');
  const site = new Project({
    'Main.txt': '[a&#27;b\u202e]',
    'Odd\x1b[2J\u009b.txt': '[Gone]',
    'dir\x1b]0;x\x07/a.txt': 'x',
  });
  for (const args of [['build'], ['check'], ['check', '--format', 'json'], ['check', '--format', 'github']]) {
    const { stdout, stderr } = await site.run(...args);
    assert.match(stdout + stderr, 'Odd');
    assert.not.match(stdout + stderr, /[^\P{Cc}\n]/u);
  }
});

test('stamp takes --layout, as a build does', async () => {
  const site = new Project({ 'notes.txt': 'x', 'guide/Plan.md': 'x' });
  assert.is((await site.run('stamp', '--layout', 'folders')).status, 0);
  assert.match(readFileSync(`${site.root}/content/wikigen.dates`, 'utf8'), /^guide%2FPlan 1 /m);
});

test('the advice for a folder of Markdown works in a command that has no --layout', async () => {
  const site = new Project({ 'Home.md': 'x' });
  const convert = ['convert', 'content', 'copy', '--to', 'markdown'];
  assert.match((await site.run(...convert)).stderr, 'add --syntax markdown');
  assert.is((await site.run(...convert, '--syntax', 'markdown')).status, 0);
});

test('wiki links in a folder of Markdown are not taken for a sign of Creole', async () => {
  const site = new Project({ 'Home.md': '[[Plan]]', 'Plan.md': '[[Home]]' });
  assert.match((await site.run('check', '--syntax', 'markdown')).stdout, '2 pages: 0 errors, 0 warnings, 0 notes');
});

test('every help text has an example', async () => {
  const { stdout } = await wikigen(['--help'], '.');
  const commands = [...stdout.matchAll(/^ {2}([\w-]+) \[options\]/gm)].map(([, name]) => name);
  assert.equal(commands.toSorted(), ['build', 'check', 'convert', 'copy-settings', 'init', 'pull', 'stamp', 'watch']);
  for (const name of commands)
    assert.match((await wikigen([name, '--help'], '.')).stdout, new RegExp(`Examples?:\n  .*wikigen ${name}`));
});

test('the usual slips in a configuration each get their own advice', async () => {
  const slips = [
    [{ 'wikigen.config.json': '{\n  // The name\n  "title": "A"\n}' }, /json:2: error: JSON has no comments/],
    [{ 'wikigen.config.json': '{ "port": 9000 }' }, /--port/],
    [{ 'wikigen.config.json': Buffer.from('{ "title": "Käse" }', 'latin1') }, /guessed-encoding/],
    [
      {
        'wikigen.config.json': '{ "theme": "look" }',
        'package.json': '{ "type": "commonjs" }',
        'look/layouts.js': 'export default {};',
      },
      /end its name in \.mjs/,
    ],
  ] as const;
  for (const [files, advice] of slips) {
    const site = new Project({ 'Main.txt': 'x' });
    writeFiles(site.root, files);
    assert.match((await site.run('build')).stderr, advice);
  }
});

test.run();
