import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built, differences, Project } from '../../support/site.ts';

const RULES = { 'Rules.txt': '[{ALLOW modify Staff}]' };
const namesIn = (site) => site.json('api/index.json').pages.map(({ name }) => name);

test('a page that inserts a closed one is withheld with a warning, and members get both', async () => {
  const site = await built({ ...RULES, 'Main.txt': 'a', 'Pay.txt': 'qzpay\n[{InsertPage page=Rules}]' });
  assert.equal([namesIn(site), site.filesHolding('qzpay'), site.problems('missing-insert')], [['Main'], [], []]);
  const [{ severity, file, line, message }] = site.problems('inserted-rule');
  assert.equal([severity, file, line, site.result.withheld], ['warning', 'content/Pay.txt', 2, 2]);
  assert.match(message, /inserts the closed page "Rules".*ALLOW view All/);
  assert.equal(namesIn(await site.build({ roles: ['Staff'] })), ['Main', 'Pay', 'Rules']);
});

test('it holds however the call is written, and through any chain', async () => {
  const texts = [
    "[{INSERT org.apache.wiki.plugin.InsertPage WHERE page='rule'}]",
    '[{InsertPage page Rules}]',
    '[{InsertPage Rules}]',
    "[{InsertPage page=Rules section=1 default='none'}]",
    '[{If group=Staff\n\n[{If var=x exists=false\n\n[{InsertPage page=Rules}] }] }]',
    "[{SET which=Rules}] [{InsertPage page='{$which}'}]",
    "[{InsertPage page='{$username}Notes'}]",
    '[{InsertPage page=Denied}]',
    '[{InsertPage page=P0}]',
    '[{InsertPage page=P8}] [{InsertPage page=P10}]',
    '[{InsertPage page=P9}]',
    '[{InsertPage page=Emptied}]',
  ];
  const site = await built({
    ...RULES,
    ...Object.fromEntries(texts.map((text, at) => [`P${at}.txt`, text])),
    'AnnNotes.txt': '[{ALLOW view Ann}]',
    'Emptied.txt': '',
    'OLD/Emptied/1.txt': RULES['Rules.txt'],
    'Denied.txt': '[{DENY view Anonymous}]',
    'Markdown.txt': '[{InsertPage page=Rules}]()',
    'Markdown.properties': 'markup.syntax=markdown',
    'Creole.txt': '<<InsertPage page=Rules>>',
    'Creole.properties': 'markup.syntax=creole',
    'Main.txt': 'a',
  });
  assert.equal(namesIn(site), ['Main']);
  assert.is((await site.run('convert', 'content', 'markdown', '--to', 'markdown')).status, 0);
  assert.equal(namesIn(await site.build({ wiki: 'markdown' })), ['Main']);
});

test('a page stays where the server would add no rule to it, or one of its own admits the audience', async () => {
  const open = {
    'Own.txt': '[{ALLOW view All}] [{InsertPage page=Rules}]',
    'OfOwn.txt': '[{InsertPage page=Own}]',
    'Section.txt': '[{InsertPage page=Long section=2}]',
    'OfExcluded.txt': '[{InsertPage page=Excluded}]',
    'OfChild.txt': "[{InsertPage page='Rules/Child'}]",
    'Example.txt': '{{{ [{InsertPage page=Rules}] }}} [Rules]',
    'Circle.txt': '[{InsertPage page=Circle}]',
  };
  const closed = {
    ...RULES,
    'Long.txt': '[{ALLOW view Staff}]\n----\nb',
    'Excluded.txt': 'c',
    'Rules%2FChild.txt': 'd',
  };
  const site = await built({ ...open, ...closed }, { exclude: ['Excluded'] });
  assert.equal(
    namesIn(site)
      .map((name) => `${name}.txt`)
      .sort(),
    Object.keys(open).sort(),
  );
  const ofOwn = site.problems().filter(({ file }) => file === 'content/Own.txt');
  assert.equal(
    ofOwn.map(({ message }) => message),
    ['The page "Rules" is withheld, so it is not inserted here.'],
  );
});

test('a weblog with a closed entry stays, with a note', async () => {
  const site = await built({
    'Main.txt': '[{WeblogPlugin days=all}]',
    'Main_blogentry_010120_1.txt': 'open entry',
    'Main_blogentry_020120_1.txt': '[{ALLOW view Staff}]',
    'Other.txt': '[{WeblogPlugin}]',
  });
  assert.match(site.text('Main'), 'open entry');
  assert.equal(
    site.problems('withheld-insert').map(({ severity, file }) => [severity, file]),
    [['note', 'content/Main.txt']],
  );
});

test('a rule that comes or goes reaches the pages and the old versions that insert it, in a rebuild too', async () => {
  const project = new Project({
    'Rules.txt': 'none yet',
    'Pay.txt': '[{InsertPage page=Rules}] qzpay',
    'Main.txt': 'b',
    'OLD/Main/1.txt': '[{InsertPage page=Pay}] qzold',
    'OLD/Main/page.properties': '1.author=Ann\n2.author=Ann',
  });
  for (const [text, isOpen] of [
    ['none yet', true],
    [RULES['Rules.txt'], false],
    ['none again', true],
  ]) {
    await project.write({ 'Rules.txt': text }).build();
    assert.equal(
      ['qzpay', 'qzold'].map((word) => project.filesHolding(word).length > 0),
      [isOpen, isOpen],
    );
    assert.is(project.problems('withheld-version').length, isOpen ? 0 : 1);
    await project.build({ out: 'clean', cache: false });
    assert.equal(differences(project.out, `${project.root}/clean`), []);
  }
});

test.run();
