import { renameSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { commit } from '../../repository/git-support.ts';
import { symlink } from '../../support/needs.ts';
import { built, Project } from '../../support/site.ts';
import { test } from '../../support/test.ts';

const RULE = '[{ALLOW view Ann}]()\n';
const TABLE = Array.from({ length: 20 }, (_, grade) => `Grade ${grade} earns more than the last.\n`).join('');
const GIT = { history: 'git' };

const LAYOUTS = [
  { parent: 'HR.txt', child: 'HR%2FPay.txt', moved: 'Scale.txt', closed: RULE, layout: 'jspwiki' },
  { parent: 'HR.md', child: 'HR/2020/Pay.md', moved: 'Scale.md', closed: RULE, layout: 'folders' },
  {
    parent: 'HR/index.md',
    child: 'HR/Pay.md',
    moved: 'Scale.md',
    closed: '---\nprivate: true\n---\n',
    layout: 'folders',
  },
];

for (const { parent, child, moved, closed, layout } of LAYOUTS) {
  /** A page is written below `parent`, and then cleaned and moved out. */
  const afterMove = (parentText) => {
    const site = commit(
      new Project({ [parent]: parentText, [child]: `${TABLE}qzsecret` }),
      '2020-01-01',
      'qzsubject',
      'Qzauthor',
    );
    site.write({ [child]: TABLE });
    renameSync(join(site.wiki, child), join(site.wiki, moved));
    return commit(site, '2020-02-01');
  };
  const leaks = async (site) => {
    await site.build({ ...GIT, layout });
    assert.ok(site.page('Scale'));
    return ['qzsecret', 'qzsubject', 'qzauthor'].filter((word) => site.filesHolding(word).length > 0);
  };

  test(`commits made as ${child} stay withheld after a move, whatever becomes of ${parent}`, async () => {
    const site = afterMove(closed);
    assert.equal(await leaks(site), []);
    assert.match(site.problems('withheld-version')[0].message, `as ${child}`);
    assert.equal(await leaks(commit(site.write({ [parent]: 'open' }), '2020-03-01')), []);
    assert.equal(await leaks(commit(site.remove(parent), '2020-04-01')), []);
  });

  test(`they are published if ${parent} was open, until a rule is added to it, even without a commit`, async () => {
    const site = afterMove('open');
    commit(site.write({ [parent]: 'still open' }), '2020-03-01', 'Edit', 'Bob');
    assert.is((await leaks(site)).length, 3);
    assert.equal(await leaks(site.write({ [parent]: closed })), []);
    assert.is(site.problems('withheld-version').length, 1);
  });
}

test('a former name below a withheld page is no alias', async () => {
  const site = await built({ 'HR.txt': RULE, 'Scale.txt': 'x', 'Scale.properties': 'changenote=HR/Pay ==> Scale' });
  assert.equal(site.json('api/index.json').aliases, []);
});

test('a symbolic link does not take a page out from below a withheld one', async () => {
  const site = new Project({
    'Main.txt': 'x',
    'HR.txt': RULE,
    'HR%2FPay.txt': 'qzsecret',
    'Scale%2FPart.txt': 'qzsecret',
  });
  symlink('HR%2FPay.txt', join(site.wiki, 'Scale.txt'));
  assert.equal((await site.build()).filesHolding('qzsecret'), []);
});

test.run();
