import markdownIt from 'markdown-it';
import * as assert from 'uvu/assert';
import { commit } from '../repository/git-support.ts';
import { need } from '../support/needs.ts';
import { test } from '../support/test.ts';
import { branchedFrom, longText, SINCE } from './support.ts';

const places = ({ problems }) => problems.map(({ code, file, line }) => `${code} ${file}:${line}`);

test('old problems do not fail --strict, wherever their lines and their pages have moved', async () => {
  const text = `${longText('guide')}[a](missing.md) [b](#nowhere) ![c](gone.png) [d](other.md#lost)\n\n[{NoSuchPlugin}]()`;
  const site = branchedFrom({ 'guide.md': text, 'other.md': `${longText('other')}[[Nobody]]`, 'unused.png': 'x' });
  assert.is((await site.run('check', '--strict')).status, 1);
  site.remove('guide.md', 'other.md').write({
    'deep/manual.md': `New lines.\n\nAnd more.\n\n${text.replace(/\((?!#|\))/g, '(../').replace('other', 'another')}`,
    'another.md': `${longText('other')}This line was edited, but still has [[Nobody]]. ![[deep/manual]]`,
  });
  const { status, stdout } = await site.run('check', '--strict', '--since', 'main');
  assert.match(stdout, '0 new errors, 0 new warnings, 0 new notes');
  assert.is(status, 0);
  assert.equal(places(await commit(site, '2020-01-02').check({ ...SINCE, history: 'git' })), []);
});

test('new ones do: a second dead link to the same name, and a link in an untouched page that has died', async () => {
  const site = branchedFrom({
    'Home.md': 'Old: [[Nobody]]',
    'a.md': '[[b]] [x](c.md#part)',
    'b.md': 'x',
    'c.md': '## Part',
  });
  site.remove('b.md').write({ 'Home.md': 'New: [[Nobody]]\n\nOld: [[Nobody]]', 'c.md': '## Piece' });
  const result = await site.check({ ...SINCE, strict: true });
  assert.equal(places(result), [
    'dead-link content/Home.md:1',
    'dead-link content/a.md:1',
    'dead-section content/a.md:1',
  ]);
  assert.is(result.ok, false);
});

test('only the terminal names what stops being public', async () => {
  const site = branchedFrom({
    'Home.md': '![](qzmap.png)',
    'qzmap.png': 'x',
    'qzplan.md': '## Heading',
    'hr/qzpay.md': 'x',
  });
  site.write({
    'Home.md': 'No map.',
    'qzplan.md': '---\ndraft: true\n---\n[[Dead]] [{DENY view x}]()',
    '../wikigen.config.json': '{ "exclude": ["hr", "qzunused"] }',
  });
  for (const command of ['check', 'build']) {
    const { stdout } = await site.run(command, '--since', 'main');
    assert.match(
      stdout,
      'Pages that stop being public:\n  hr/qzpay\n  qzplan\nFiles that stop being public:\n  qzmap.png',
    );
  }
  assert.match(site.read('special/review.html'), 'Pages that stop being public: 2');
  assert.equal(site.filesHolding('qzp'), []);

  const { stdout } = await site.run('check', '--since', 'main', '--format', 'markdown');
  assert.match(stdout, '2 pages and 1 file. Only the terminal shows their names.');
  assert.not.match(stdout, 'qz');
  const json = JSON.parse((await site.run('check', '--since', 'main', '--format', 'json')).stdout);
  assert.equal([json.withheld, json.review.noLongerPublic], [2, { pages: 2, files: 1 }]);
  assert.not.match(JSON.stringify(json.review), 'qz');
});

test('in the Markdown summary, names stay text', async () => {
  need('posix');
  const names = ['`a` ``b``', '<img src=x> *b* @ann #1', '[x](y) www.example.org', 'line\n# break'];
  const site = branchedFrom({ 'Home.md': 'x' }).write(
    Object.fromEntries(names.map((name) => [`${name}.md`, '[[`<b>_no_]]'])),
  );
  const { stdout } = await site.run('check', '--since', 'main', '--format', 'markdown');
  const html = markdownIt({ html: true, linkify: true }).render(stdout);
  assert.equal([...new Set(html.match(/(?<=<)\w+/g))].sort(), ['code', 'h2', 'h3', 'li', 'p', 'ul']);
  assert.match(html, '<code>`a` ``b``</code>: added');
  assert.not.match(html.replace(/<code>.*?<\/code>/g, ''), /@ann|#1|www|break|no_/);
});

test('the summary gives the reason for a failure, and also works without --since', async () => {
  const site = branchedFrom({ 'Home.md': '[[Nobody]]' });
  const failed = await site.run('check', '--since', 'nothing', '--format', 'markdown');
  assert.equal([failed.status, /error `unknown-ref`/.test(failed.stdout)], [1, true]);
  assert.match((await site.run('check', '--format', 'markdown')).stdout, '- `content/Home.md:1`: warning `dead-link`');
});

test.run();
