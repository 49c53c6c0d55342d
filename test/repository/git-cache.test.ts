import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { differences, Project, tempFolder, wikigen } from '../support/site.ts';
import { clone, commit } from './git-support.ts';

const GIT = { history: 'git' };

/** Builds, and gives the git commands that were run, without their options. */
async function commandsOfBuild(project) {
  const trace = join(tempFolder(), 'trace');
  const { status, stderr } = await wikigen(['build', '--history', 'git'], project.root, { GIT_TRACE: trace });
  assert.is(status, 0, stderr);
  return readFileSync(trace, 'utf8').match(/(?<=built-in: git ).*/g);
}

const about = (commands, name) => commands.filter((command) => command.startsWith(name));
const twoCommits = () =>
  commit(commit(new Project({ 'Main.txt': 'one' }), '2020-01-01').write({ 'Main.txt': 'two' }), '2020-02-01');

test('the number of git processes does not grow with the pages', async () => {
  const processesFor = async (pages) => {
    const files = Object.fromEntries(Array.from({ length: pages }, (_, n) => [`P${n}.txt`, `${n}`]));
    return (await commandsOfBuild(commit(new Project(files), '2020-01-01'))).length;
  };
  assert.equal([await processesFor(1), await processesFor(30)], [6, 6]);
});

test('a fresh clone with a restored cache reads only the new commits, and compares no texts', async () => {
  const origin = await twoCommits().build(GIT);
  const known = origin.git(['rev-parse', 'HEAD']).trim();
  const restored = () => {
    const fresh = clone(origin);
    cpSync(join(origin.root, '.wikigen-cache'), join(fresh.root, '.wikigen-cache'), { recursive: true });
    return fresh;
  };
  const unchanged = await commandsOfBuild(restored());
  assert.equal([about(unchanged, 'log'), about(unchanged, 'diff-tree')], [[], []]);

  commit(origin.write({ 'Main.txt': 'three' }), '2020-03-01');
  const fresh = restored();
  const commands = await commandsOfBuild(fresh);
  assert.match(about(commands, 'log')[0], `^${known}`);
  assert.not.match(commands.join(), ' -M');
  assert.equal(differences(fresh.out, (await clone(origin).build(GIT)).out), []);
});

test('what was read is dropped after a reset, a replaced commit, a new .mailmap, or damage', async () => {
  const site = twoCommits();
  const seen = async () => (await site.build(GIT)).page('Main').versions.map(({ author, text }) => `${author} ${text}`);
  assert.equal(await seen(), ['Ann one', 'Ann two']);
  writeFileSync(join(site.root, '.mailmap'), 'Ann Lee <ann@example.org>\n');
  assert.equal(await seen(), ['Ann Lee one', 'Ann Lee two']);
  site.git(['replace', '--graft', 'HEAD']);
  assert.equal(await seen(), ['Ann Lee two']);
  site.git(['replace', '--delete', 'HEAD']);
  assert.is((await seen()).length, 2);
  site.git(['reset', '--hard', 'HEAD^']);
  assert.equal(await seen(), ['Ann Lee one']);

  const cache = join(site.root, '.wikigen-cache');
  const log = join(
    cache,
    readdirSync(cache).find((name) => name.startsWith('git-')),
  );
  writeFileSync(log, readFileSync(log, 'latin1').replace('Ann Lee', 'Bob Lee'), 'latin1');
  assert.equal(await seen(), ['Ann Lee one']);
});

test.run();
