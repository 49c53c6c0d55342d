// What users keep from a release must open whole. The folder of each release holds what it wrote, and is never edited:
//
//   project/          its input: a configuration with every key that it knew, and a wiki that its `stamp` pinned
//   site/             the manifest and the JSON files of its `build` of that project
//   check.json        its `check --format json`
//   converted/        its `convert`, and converted-site/ the JSON files of a build of that with `--role Crew`
//   pulled/           its `pull` from the sample wiki of the pull tests
//   init.config.json  the configuration that its `init` wrote
//
// From 0.2.0 on, it also holds:
//
//   settings/         its `copy-settings` of that project
//   notes/            a wiki in the `folders` layout that its `stamp` pinned, and notes-site/ its manifest and JSON files
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { SAMPLE_MAIN, sampleWiki, versionsOf } from '../commands/pull/mock-wiki.ts';
import { differences, Project, readFiles, writeFiles } from '../support/site.ts';
import { OPEN_POLICY } from '../wiki/access/support.ts';

const RELEASES = ['0.1.0', '0.2.0'];
const pathOf = (fixture) => join(import.meta.dirname, fixture);
const json = (fixture) => JSON.parse(readFileSync(pathOf(fixture), 'utf8'));
const filesOf = (site) => Object.values(json(`${site}/.wikigen-manifest.json`).files).flat();

/** A new project with a copy of a fixture in it. The copy loses every file time, as a clone does. */
function projectWith(fixture, place = '.') {
  const project = new Project();
  cpSync(pathOf(fixture), join(project.root, place), { recursive: true });
  // The one upgrade step: 0.1.0 took a WEB-INF without a policy for an open wiki, which published closed ones.
  if (fixture === '0.1.0/project') writeFiles(project.root, { 'WEB-INF/jspwiki.policy': OPEN_POLICY });
  return project;
}

/** Today's value may have more keys, but every released one has the same value. */
function assertKeeps(actual, released, path) {
  if (typeof released !== 'object' || released === null) return assert.is(actual, released, path);
  if (Array.isArray(released)) assert.is(actual?.length, released.length, `${path}.length`);
  for (const [key, value] of Object.entries(released)) assertKeeps(actual?.[key], value, `${path}.${key}`);
}

function assertKeepsApi(project, site) {
  const files = [...readFiles(pathOf(`${site}/api`)).keys()];
  assert.ok(files.length >= 3);
  // The fixtures' own file names are percent-encoded, so that every disk keeps them alike.
  for (const file of files) assertKeeps(project.json(`api/${decodeURI(file)}`), json(`${site}/api/${file}`), file);
}

function assertKeepsAddresses(project, site) {
  const lost = filesOf(site).filter((url) => !/^(?:assets|search)\//.test(url) && !project.has(url));
  assert.equal(lost, []);
}

for (const release of RELEASES) {
  test(`${release}: the configuration and the pinned dates give the same JSON files`, async () => {
    const project = await projectWith(`${release}/project`).build();
    assert.ok(project.result.ok);
    assertKeepsApi(project, `${release}/site`);
    const page = project.read('wiki/Main.html');
    const effects = [
      'Ahoy from Main, you.',
      'Boat club',
      'lang="en-GB"',
      'Logbook',
      'https://example.org/edit/Main.txt',
    ];
    for (const effect of effects) assert.match(page, effect);
    for (const word of ['#0b5cad', '.crew', '<circle']) assert.ok(project.filesHolding(word).length > 0, word);
  });

  test(`${release}: the configuration that init wrote still names the site`, async () => {
    const project = projectWith(`${release}/init.config.json`, 'wikigen.config.json').write({ 'Main.txt': 'a' });
    assert.match((await project.build({ strict: true })).read('index.html'), 'My wiki');
    assert.ok(project.result.ok);
  });

  test(`${release}: stamp keeps every pinned date`, async () => {
    const project = projectWith(`${release}/project`);
    assert.match((await project.run('stamp')).stdout, 'is up to date, with 6 dates');
    assert.equal(differences(join(project.root, 'pages'), pathOf(`${release}/project/pages`)), []);
  });

  test(`${release}: check gives every field and every problem that it gave, and no new warning`, async () => {
    const found = JSON.parse((await projectWith(`${release}/project`).run('check', '--format', 'json')).stdout);
    const { problems: all, ...totals } = json(`${release}/check.json`);
    const released = all.filter(({ code }) => code !== 'no-policy');
    assertKeeps(found, totals, 'check');
    const problems = found.problems.filter(
      ({ severity, code }) => severity !== 'note' || released.some((problem) => problem.code === code),
    );
    // Messages may change.
    const withoutWording = (problem) => ({ ...problem, message: typeof problem.message });
    assertKeeps(problems.map(withoutWording), released.map(withoutWording), 'problems');
  });

  test(`${release}: a site is rebuilt by its manifest: every file of ours is replaced or removed, and the owner's stay`, async () => {
    const project = projectWith(`${release}/project`);
    const ours = filesOf(`${release}/site`);
    writeFiles(
      project.out,
      Object.fromEntries([...ours, 'CNAME', 'wiki/mine.html'].map((file) => [file, 'as it was'])),
    );
    cpSync(pathOf(`${release}/site/.wikigen-manifest.json`), join(project.out, '.wikigen-manifest.json'));
    const options = { exclude: ['Draft*', 'Käse*'] };
    assert.ok((await project.build(options)).result.ok);
    await project.build({ ...options, out: 'clean' });
    assert.equal(differences(project.out, join(project.root, 'clean')), ['CNAME', 'wiki/mine.html']);
  });

  test(`${release}: every page, version and attachment keeps its address`, async () => {
    const project = await projectWith(`${release}/project`).build();
    assertKeepsAddresses(project, `${release}/site`);
  });

  test(`${release}: a converted folder builds to the same pages, versions and dates`, async () => {
    assertKeepsApi(
      await projectWith(`${release}/converted`, 'content').build({ roles: ['Crew'] }),
      `${release}/converted-site`,
    );
  });

  test(`${release}: a pulled folder builds, and the next pull fetches only what is new`, () =>
    sampleWiki().serve(async (wiki) => {
      const project = projectWith(`${release}/pulled`, 'content');
      assert.equal(await versionsOf(project, 'Main'), SAMPLE_MAIN);
      assert.is(project.page('Main').attachments[0].versions[0].lastModified, '2007-04-01T00:00:00.000Z');

      // The server has another port in each run.
      const state = join(project.wiki, '.wikigen-pull');
      writeFileSync(state, readFileSync(state, 'utf8').replace(/http:[^"]*/, wiki.url));
      const attached = readFileSync(join(project.wiki, 'Main-att/a.txt-dir/1.txt'), 'utf8');
      wiki.attachments.set('Main/a.txt', [[attached, null, '2007-04-01']]);
      wiki.pages.get('Main').push(['five', 'Cy', '2008-01-01']);
      assertKeeps(await wiki.pull(project), { pages: 1, versions: 1, pending: 0, problems: [] }, 'pull');
      assert.equal(await versionsOf(project, 'Main'), [...SAMPLE_MAIN, '5 Cy 2008-01-01 five']);
      assert.is(project.page('Main').attachments.length, 1);
    }));
}

for (const release of RELEASES.slice(1)) {
  test(`${release}: copied settings stand in for the server's files, and close what those closed`, async () => {
    const project = projectWith(`${release}/project`);
    rmSync(join(project.root, 'WEB-INF'), { recursive: true });
    cpSync(pathOf(`${release}/settings`), join(project.root, 'settings'), { recursive: true });
    writeFiles(project.root, { 'pages/Payroll.txt': 'qzsecret', 'server.properties': '' });
    // Without a role of her own, Ann gets the crew's page only through the copied users and groups.
    await project.build({ webInf: 'settings', roles: [] });
    assertKeepsApi(project, `${release}/site`);
    assert.equal(project.filesHolding('qzsecret'), []);
    assert.ok((await project.build({ webInf: 'settings', roles: ['Treasurer'] })).has('wiki/Payroll.html'));
  });

  test(`${release}: a wiki in folders gives the same JSON files and addresses`, async () => {
    const project = await projectWith(`${release}/notes`, 'content').build({ strict: true });
    assert.ok(project.result.ok);
    assertKeepsApi(project, `${release}/notes-site`);
    assertKeepsAddresses(project, `${release}/notes-site`);
  });
}

test.run();
