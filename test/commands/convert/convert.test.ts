import { existsSync, mkdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { symlink } from '../../support/needs.ts';
import { Project, readFiles } from '../../support/site.ts';
import { test } from '../../support/test.ts';

/** Converts a project's wiki into a new project. */
async function converted(source: Project, ...options: string[]) {
  const target = new Project();
  const run = await source.run('convert', 'content', target.wiki, '--to', 'markdown', ...options);
  assert.is(run.status, 0, run.stderr);
  const file = (name) => readFileSync(join(target.wiki, name), 'utf8');
  return { target, file, printed: run.stdout + run.stderr };
}

const historyOf = (project, name) =>
  project
    .page(name)
    .versions.map(({ version, author, changeNote, lastModified }) => [version, author, changeNote, lastModified]);

const withHistory = () =>
  new Project({
    'Main.txt': '!!!Dome\r\nSee [Roof plan] and [plan.pdf].',
    'OLD/Main/1.txt': '__First__',
    'OLD/Main/page.properties': '1.author=Ann\n2.author=Zo\\u00EB\n2.changenote=Links\n',
    'Main-att/plan.pdf-dir/1.pdf': 'old plan',
    'Main-att/plan.pdf-dir/2.pdf': 'new plan',
    'Main-att/plan.pdf-dir/attachment.properties': '1.author=Ann\n2.author=Cy\n',
    'Roof+plan.txt': '**Slates**',
    'Roof+plan.properties': 'author=Cy\nmarkup.syntax=creole\n',
  }).date({ 'OLD/Main/1.txt': '2020-01-02T03:04:05Z', 'Main.txt': '2021-01-02T03:04:05Z' });

test('versions, authors, dates and attachments come along, and the source is untouched', async () => {
  const source = withHistory();
  const before = readFiles(source.wiki);
  const { target, file } = await converted(source);
  assert.equal(readFiles(source.wiki), before);
  assert.is(file('Main.txt'), '## Dome\n\nSee [Roof plan]() and [plan.pdf]().\n');
  assert.is(file('OLD/Main/1.txt'), '**First**\n');
  assert.is(file('Main-att/plan.pdf-dir/1.pdf'), 'old plan');
  assert.is(statSync(join(target.wiki, 'OLD/Main/1.txt')).mtime.toISOString(), '2020-01-02T03:04:05.000Z');

  // As after a checkout: only the pinned dates remain.
  for (const name of readFiles(target.wiki).keys()) utimesSync(join(target.wiki, name), 1e9, 1e9);
  await Promise.all([source.build(), target.build()]);
  for (const name of ['Main', 'Roof plan']) {
    assert.is(target.text(name), source.text(name));
    assert.equal(historyOf(target, name), historyOf(source, name));
    assert.equal(target.page(name).links, source.page(name).links);
    assert.equal(target.page(name).attachments, source.page(name).attachments);
  }
});

test('private pages and versions are converted, and stay private', async () => {
  const { target, file } = await converted(
    new Project({
      'Main.txt': 'Open',
      'OLD/Main/1.txt': '[{ALLOW view Ann\nsecret',
      'Ruled.txt': '[{ALLOW view Ann}] __secret__',
      'Misspelt.txt': '[{allow view Ann}] secret',
      'Foreign.txt': '<<ALLOW view Ann>> secret',
      'Twice+over.txt': 'secret',
      'Twice over.txt': '[{ALLOW view Ann}]',
    }),
  );
  assert.is(file('Ruled.txt'), '[{ALLOW view Ann}]() **secret**\n');
  assert.equal((await target.build()).filesHolding('secret'), []);
  await target.build({ as: 'Ann' });
  assert.equal(
    target.json('api/index.json').pages.map(({ name }) => name),
    ['Foreign', 'Main', 'Ruled', 'Twice over'],
  );
});

test('the settings come along, without their secrets', async () => {
  const source = new Project({
    'K%E4se.txt': Buffer.from('Grüße &euro; [Shop:brie] {{{&euro;}}}', 'latin1'),
    '../old.properties':
      'jspwiki.encoding=ISO-8859-1\njspwiki.interWikiRef.Shop=https://shop.example/%s\nmail.smtp.password=hunter2',
  });
  const { target, file } = await converted(source, '--properties', 'old.properties');
  assert.not.match(file('jspwiki-custom.properties'), 'hunter2');
  await target.build();
  assert.match(target.body('Käse'), /Grüße € <a[^>]* href="https:\/\/shop.example\/brie"/);
  assert.equal(target.problems('guessed-encoding'), []);
});

test('groups and the names of users come along, and a closing policy is reported', async () => {
  const source = new Project({
    'Main.txt': '[{ALLOW view Members}] minutes',
    '../WEB-INF/groupdatabase.xml': '<groups><group name="Members"><member principal="BobRay"/></group></groups>',
    '../WEB-INF/userdatabase.xml': '<users><user loginName="bob" fullName="Bob Ray" password="{SHA}hash"/></users>',
    '../WEB-INF/jspwiki.policy': `grant principal org.apache.wiki.auth.authorize.Role "Authenticated" {
      permission org.apache.wiki.auth.permissions.PagePermission "*:*", "view"; };`,
  });
  const { target, file, printed } = await converted(source, '--web-inf', 'WEB-INF');
  assert.match(printed, 'closed-by-server');
  assert.not.match(file('userdatabase.xml'), 'hash');
  assert.is((await target.build({ as: 'bob' })).text('Main'), 'minutes');
});

test('commits become numbered versions', async () => {
  const source = new Project({ 'Main.txt': '__One__' });
  source.git(['init']);
  for (const text of ['__One__', '__Two__']) {
    source.write({ 'Main.txt': text }).git(['add', '.']);
    source.git(['commit', '-m', `Say ${text}`]);
  }
  const { target, file } = await converted(source, '--history', 'git');
  assert.is(file('OLD/Main/1.txt'), '**One**\n');
  await Promise.all([source.build({ history: 'git' }), target.build()]);
  assert.equal(historyOf(target, 'Main'), historyOf(source, 'Main'));
});

test("the Alias plugin's pages stay aliases", async () => {
  const { target } = await converted(
    new Project({
      'Main.txt': "[{Alias name='Home'}]",
      'Home.txt': `[Main].\n----\n%%warning\nDo Not Edit!  This alias page created by the AliasPlugin invocation on the page [Main].\n[{SET alias=Main}]\n%%`,
    }),
  );
  await target.build();
  assert.is(target.json('api/index.json').aliases[0].target, 'Main');
  assert.equal(
    target.problems().filter(({ severity }) => severity !== 'note'),
    [],
  );
});

test('losses are printed with file and line', async () => {
  const { printed } = await converted(new Project({ 'Main.txt': '|a|b\n||c|d' }));
  assert.match(printed, /Main\.txt:2.*header cells/s);
});

test('a destination that is not empty, or lies inside the wiki, is refused', async () => {
  const source = new Project({ 'Main.txt': 'a', '../full/keep.txt': 'b' });
  symlink(source.wiki, join(source.root, 'link'));
  for (const [to, reason] of [
    ['full', 'not an empty folder'],
    ['full/keep.txt', 'not an empty folder'],
    ['content/new', 'inside the wiki'],
    ['link/new/deeper', 'inside the wiki'],
  ]) {
    const { status, stderr } = await source.run('convert', 'content', to, '--to', 'markdown');
    assert.is(status, 1, to);
    assert.match(stderr, reason);
  }
  assert.equal([...readFiles(source.wiki).keys()], ['Main.txt']);
  assert.is((await source.run('convert', 'content', 'new', '--to', 'creole')).status, 2);
});

test('a page that cannot be read stops the conversion, and leaves nothing behind', async () => {
  const source = new Project({ 'A.txt': 'a' });
  mkdirSync(join(source.root, 'gone'));
  symlink(join(source.root, 'gone/B.txt'), join(source.wiki, 'B.txt'));
  const { status, stderr } = await source.run('convert', 'content', 'new', '--to', 'markdown');
  assert.equal([status, existsSync(join(source.root, 'new'))], [1, false]);
  assert.match(stderr, 'B.txt');
});

test('a page that a mark keeps back is kept back after it is converted', async () => {
  const source = new Project({
    'Main.txt': 'open',
    'Team.txt': '---\nprivate: true\n---\nqzsecret',
    'Team%2FPay.txt': 'qzsecret',
    'Plan.txt': '+++\ndraft = true\n+++\nqzsecret',
  });
  const { target } = await converted(source);
  assert.equal((await target.build()).filesHolding('qzsecret'), []);
});

test.run();
