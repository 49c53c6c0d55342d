import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Project, readFiles } from '../../support/site.ts';
import { ACCOUNT, codesOf, MockWiki, savedOnce, sendHtml, wikiOf, withAccount } from './mock-wiki.ts';

const LONG_NAME = 'Größe & a name of well over thirty letters +1.txt';
const NOTE = `<b>"Tom" & Jerry's</b> &lt; 1=2`;

function wikiWithFiles(settings) {
  const versions = Array.from({ length: 25 }, (_, at) => [`text ${at}`, 'Ann', '2007-01-01', `note ${at + 1}`]);
  const wiki = new MockWiki({
    Long: versions,
    'Käse & Brot': [
      ['one', 'Ann', '2007-01-01', NOTE],
      ['two', 'Bob', '2007-01-02', 'Käse & Wein ==> Käse & Brot'],
    ],
  });
  wiki.attachments
    .set(`Käse & Brot/${LONG_NAME}`, savedOnce('unlinked'))
    .set('Long/plan.html', [
      ['<input type="password">', 'Zoë <Z>', '2007-02-01', NOTE],
      null,
      ['third', null, '2007-02-03'],
    ]);
  return withAccount(wiki, settings);
}

const described = (versions) => versions.map((row) => [row.version, row.author, row.lastModified, row.changeNote]);

for (const template of ['classic', 'haddock']) {
  for (const more of [{}, { hasShortUrls: true }, { charset: 'ISO-8859-1' }]) {
    test(`${template} ${JSON.stringify(more)} gives change notes, unlinked attachments and their versions`, () =>
      wikiWithFiles({ template, ...more }).serve(async (wiki) => {
        const project = new Project();
        const { attachments, problems, withheld } = await wiki.pull(project);
        assert.equal([attachments, problems, withheld], [2, [], 0]);
        await project.build();
        const [long, cheese] = [project.page('Long'), project.page('Käse & Brot')];
        assert.equal(
          long.versions.map(({ changeNote }) => changeNote),
          wiki.pages.get('Long').map((saved) => saved[3]),
        );
        assert.is(cheese.versions[0].changeNote, NOTE);
        assert.is(project.json('api/index.json').aliases[0].name, 'Käse & Wein');
        assert.equal([cheese.attachments[0].name, project.read(cheese.attachments[0].url)], [LONG_NAME, 'unlinked']);
        const { versions } = long.attachments[0];
        assert.equal(described(versions), [
          [1, 'Zoë <Z>', '2007-02-01T00:00:00.000Z', NOTE],
          [3, null, '2007-02-03T00:00:00.000Z', null],
        ]);
        assert.equal(
          versions.map(({ url }) => project.read(url)),
          ['<input type="password">', 'third'],
        );

        const before = readFiles(project.wiki);
        assert.is((await wiki.pull(project, { full: true })).attachments, 0);
        assert.equal(readFiles(project.wiki), before);
      }));
  }

  test(`${template} gives the note on a wiki without history`, () =>
    wikiWithFiles({ template }).serve(async (wiki) => {
      const project = new Project();
      wiki.keepsHistory = false;
      await wiki.pull(project);
      assert.is((await project.build()).page('Long').versions[0].changeNote, 'note 25');
    }));
}

test('a later pull downloads only the new version of an attachment', () =>
  wikiWithFiles({}).serve(async (wiki) => {
    const project = new Project();
    await wiki.pull(project);
    wiki.pages.get('Long').push(['more', 'Ann', '2008-01-01']);
    wiki.attachments.get('Long/plan.html').push(['fourth', 'Cy', '2008-01-01', 'new']);
    await wiki.pull(project);
    assert.equal(
      wiki.calls().filter((call) => call.includes('?version=')),
      ['GET /wiki/attach/Long/plan.html?version=4'],
    );
    const { versions, attachments } = (await project.build()).page('Long');
    assert.equal([versions[0].changeNote, attachments[0].versions.length], ['note 1', 3]);
  }));

test("Haddock lists an alias's attachments only for those who may upload, and pull says so", () =>
  withAccount(wikiOf({ Main: 'a', Home: "[{SET alias='Main'}]" })).serve(async (wiki) => {
    wiki.attachments.set('Home/a.txt', savedOnce('a')).set('Main/b.txt', savedOnce('b'));
    const { attachments, problems } = await wiki.pull(new Project());
    assert.is(attachments, 1);
    assert.match(problems[0].message, 'The list of attachments cannot be read for "Home"');
    assert.is((await wiki.pull(new Project(), { credentials: ACCOUNT })).attachments, 2);
  }));

test('an info view that fails is reported, costs no text, and takes no note away', () =>
  wikiWithFiles({}).serve(async (wiki) => {
    const project = new Project();
    await wiki.pull(project);
    wiki.intercept = ({ method }, response) => method.includes('PageInfo.jsp') && sendHtml(response, 500);
    wiki.pages.get('Long').push(['more', 'Ann', '2008-01-01', 'unseen']);
    assert.equal(codesOf(await wiki.pull(project, { full: true })), ['no-info-view']);
    const { versions, attachments } = (await project.build()).page('Long');
    assert.equal([versions.length, versions[0].changeNote, attachments[0].versions.length], [26, 'note 1', 2]);
  }));

test('RPCU gives emoji and control characters, which its library writes as XML does not allow', () =>
  new MockWiki({ Main: [['a 😀\f&#55357;', '🦊', '2007-01-01']] }).serve(async (wiki) => {
    const project = new Project();
    wiki.endpoints = ['RPCU'];
    assert.equal(codesOf(await wiki.pull(project)), []);
    assert.is(String(readFiles(project.wiki).get('Main.txt')), 'a 😀\f&#55357;');
    assert.is((await project.build()).page('Main').author, '🦊');
  }));

test.run();
