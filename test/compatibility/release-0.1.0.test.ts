// What users keep from release 0.1.0 must open whole. The folder 0.1.0/ holds what that release wrote, and is never edited:
//
//   project/          its input: a configuration with every key that it knew, and a wiki that its `stamp` pinned
//   site/             the manifest and the JSON files of its `build` of that project
//   check.json        its `check --format json`
//   converted/        its `convert`, and converted-site/ the JSON files of a build of that with `--role Crew`
//   pulled/           its `pull` from the sample wiki of the pull tests
//   init.config.json  the configuration that its `init` wrote
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { SAMPLE_MAIN, sampleWiki, versionsOf } from '../commands/pull/mock-wiki.ts';
import { differences, Project, readFiles, writeFiles } from '../support/site.ts';
import { OPEN_POLICY } from '../wiki/access/support.ts';

const RELEASED = join(import.meta.dirname, '0.1.0');
const json = (file) => JSON.parse(readFileSync(join(RELEASED, file), 'utf8'));

/** A new project with a copy of a fixture in it. The copy loses every file time, as a clone does. */
function projectWith(fixture, place = '.') {
  const project = new Project();
  cpSync(join(RELEASED, fixture), join(project.root, place), { recursive: true });
  // The one upgrade step: that release took a WEB-INF without a policy for an open wiki, which published closed ones.
  if (fixture === 'project') writeFiles(project.root, { 'WEB-INF/jspwiki.policy': OPEN_POLICY });
  return project;
}

/** Today's value may have more keys, but every released one has the same value. */
function assertKeeps(actual, released, path) {
  if (typeof released !== 'object' || released === null) return assert.is(actual, released, path);
  if (Array.isArray(released)) assert.is(actual?.length, released.length, `${path}.length`);
  for (const [key, value] of Object.entries(released)) assertKeeps(actual?.[key], value, `${path}.${key}`);
}

function assertKeepsApi(project, site) {
  const files = [...readFiles(join(RELEASED, site, 'api')).keys()];
  assert.ok(files.length >= 3);
  // The fixtures' own file names are percent-encoded, so that every disk keeps them alike.
  for (const file of files) assertKeeps(project.json(`api/${decodeURI(file)}`), json(`${site}/api/${file}`), file);
}

test('the configuration and the pinned dates give the same JSON files', async () => {
  const project = await projectWith('project').build();
  assert.ok(project.result.ok);
  assertKeepsApi(project, 'site');
  const page = project.read('wiki/Main.html');
  const effects = ['Ahoy from Main, you.', 'Boat club', 'lang="en-GB"', 'Logbook', 'https://example.org/edit/Main.txt'];
  for (const effect of effects) assert.match(page, effect);
  for (const word of ['#0b5cad', '.crew', '<circle']) assert.ok(project.filesHolding(word).length > 0, word);
});

test('the configuration that init wrote still names the site', async () => {
  const project = projectWith('init.config.json', 'wikigen.config.json').write({ 'Main.txt': 'a' });
  assert.match((await project.build({ strict: true })).read('index.html'), 'My wiki');
  assert.ok(project.result.ok);
});

test('stamp keeps every pinned date', async () => {
  const project = projectWith('project');
  assert.match((await project.run('stamp')).stdout, 'is up to date, with 6 dates');
  assert.equal(differences(join(project.root, 'pages'), join(RELEASED, 'project/pages')), []);
});

test('check gives every field and every problem that it gave, and no new warning', async () => {
  const found = JSON.parse((await projectWith('project').run('check', '--format', 'json')).stdout);
  const { problems: all, ...totals } = json('check.json');
  const released = all.filter(({ code }) => code !== 'no-policy');
  assertKeeps(found, totals, 'check');
  const problems = found.problems.filter(
    ({ severity, code }) => severity !== 'note' || released.some((problem) => problem.code === code),
  );
  // Messages may change.
  const withoutWording = (problem) => ({ ...problem, message: typeof problem.message });
  assertKeeps(problems.map(withoutWording), released.map(withoutWording), 'problems');
});

test("a site is rebuilt by its manifest: every file of ours is replaced or removed, and the owner's stay", async () => {
  const project = projectWith('project');
  const ours = Object.values(json('site/.wikigen-manifest.json').files).flat();
  writeFiles(project.out, Object.fromEntries([...ours, 'CNAME', 'wiki/mine.html'].map((file) => [file, 'as it was'])));
  cpSync(join(RELEASED, 'site/.wikigen-manifest.json'), join(project.out, '.wikigen-manifest.json'));
  const options = { exclude: ['Draft*', 'Käse*'] };
  assert.ok((await project.build(options)).result.ok);
  await project.build({ ...options, out: 'clean' });
  assert.equal(differences(project.out, join(project.root, 'clean')), ['CNAME', 'wiki/mine.html']);
});

test('every page, version and attachment keeps its address', async () => {
  const project = await projectWith('project').build();
  const ours = Object.values(json('site/.wikigen-manifest.json').files).flat();
  assert.equal(
    ours.filter((url) => !/^(?:assets|search)\//.test(url) && !project.has(url)),
    [],
  );
});

test('a converted folder builds to the same pages, versions and dates', async () => {
  assertKeepsApi(await projectWith('converted', 'content').build({ roles: ['Crew'] }), 'converted-site');
});

test('a pulled folder builds, and the next pull fetches only what is new', () =>
  sampleWiki().serve(async (wiki) => {
    const project = projectWith('pulled', 'content');
    assert.equal(await versionsOf(project, 'Main'), SAMPLE_MAIN);
    assert.is(project.page('Main').attachments[0].versions[0].lastModified, '2007-04-01T00:00:00.000Z');

    // The server has another port in each run.
    const state = join(project.wiki, '.wikigen-pull');
    writeFileSync(state, readFileSync(state, 'utf8').replace(/http:[^"]*/, wiki.url));
    wiki.pages.get('Main').push(['five', 'Cy', '2008-01-01']);
    assertKeeps(await wiki.pull(project), { pages: 1, versions: 1, pending: 0, problems: [] }, 'pull');
    assert.equal(await versionsOf(project, 'Main'), [...SAMPLE_MAIN, '5 Cy 2008-01-01 five']);
    assert.is(project.page('Main').attachments.length, 1);
  }));

test.run();
