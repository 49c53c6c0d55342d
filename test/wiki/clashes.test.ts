import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built } from '../support/site.ts';

test('a page that loses its address to a new one is told where it went', async () => {
  const project = await built({ 'Plans%3F.txt': 'a' });
  assert.equal([project.page('Plans?').url, project.problems()], ['wiki/Plans.html', []]);
  await project.write({ 'Plans.txt': 'b' }).build();
  const [{ severity, code, file, message }, ...others] = project.problems();
  assert.equal([severity, code, file, others], ['warning', 'address-clash', 'content/Plans%3F.txt', []]);
  assert.match(message, `"Plans" has it, so "Plans?" is at ${project.page('Plans?').url}.`);
});

test('a withheld page takes no address, and names of one form get one warning', async () => {
  const withheld = await built({ 'Plans%3F.txt': 'a', 'Plans.txt': '[{ALLOW view Ann}]' });
  assert.equal([withheld.page('Plans?').url, withheld.problems('address-clash')], ['wiki/Plans.html', []]);
  const { problems } = (await built({ 'Plans.txt': 'a', '%70lans.txt': 'b' })).result;
  assert.equal(
    problems.map(({ code }) => code),
    ['name-clash'],
  );
});

test('pages in folders clash too', async () => {
  const project = await built({ 'guide/Why;.md': 'a', 'guide/Why!.md': 'b' });
  assert.match(project.problems('address-clash')[0].message, 'wiki/guide/Why.html');
});

test.run();
