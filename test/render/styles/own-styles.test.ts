import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { classPatternsIn } from '../../../src/render/styles/css/class-names.ts';
import { built, differences, Project, writeFiles } from '../../support/site.ts';

const unknown = ({ problems }) =>
  problems.filter(({ code }) => code === 'unknown-style').map(({ message }) => /%%(\S+)/.exec(message)[1]);

test('each unknown style is one note that counts its uses', async () => {
  const site = await built(
    {
      'Main.txt':
        '%%Question a/%\n\n%%Question.small b/% %%text-sideways c/% %%icon-nothing /%\n[{InsertPage page=Other}]',
      'Other.txt': '%%columns.sm\n%%Question\nc\n/%\n/%',
    },
    { strict: true },
  );
  assert.ok(site.result.ok);
  assert.equal(unknown(site.result), ['Question', 'icon-nothing', 'text-sideways']);
  const [{ severity, file, line, message }] = site.problems('unknown-style');
  assert.equal([severity, file, line], ['note', 'content/Main.txt', 1]);
  assert.match(message, 'in 3 places on 2 pages');
  assert.match(message, /"customMarkup": \{ "%%Question": "hide" \}.*source is still published/);
  const checked = await site.check();
  assert.equal(
    checked.problems.filter(({ code }) => code === 'unknown-style'),
    site.problems('unknown-style'),
  );
});

test("a style that the site's CSS defines is not unknown", async () => {
  const project = new Project({
    'Main.txt': '%%a.b.c.d.e.box-wide.f x/%\n%%add-css\n.c { top: 0 }\n/%\n%%add-css [Sheet] /%',
    'Sheet.txt': '%%add-css\ndiv.d { top: 0 }\n/%',
    'LeftMenu.txt': '%%add-css\n.e { top: 0 }\n/%',
  });
  writeFiles(project.root, { 'own.css': '.a, [class^="box-"] { top: 0 } /* .f */', 'theme/assets/more.css': '.b{}' });
  assert.equal(unknown((await project.build({ css: ['own.css'], theme: 'theme' })).result), ['f']);
});

test('only selectors define a class', () => {
  const css = '@media (width > 1.5em) { a.one:hover, [class|=two] { background: url(a.png); content: ".x" } }';
  assert.equal(classPatternsIn(css), ['one', 'two', 'two-*']);
});

test("a colour's name colours the text, until the site's CSS has a rule for it", async () => {
  const project = new Project({ 'Main.txt': '%%red a/% %%Yellow b/% %%face c/%' });
  const options = { css: ['own.css'] };
  const colours = () => project.body('Main').match(/(?<=color:)\w+/g);
  writeFiles(project.root, { 'own.css': '' });
  await project.build(options);
  assert.equal([colours(), unknown(project.result)], [['red', 'yellow'], ['face']]);

  writeFiles(project.root, { 'own.css': '.Yellow { background: yellow }' });
  await project.build(options);
  assert.equal(colours(), ['red']);
  await project.write({ 'LeftMenu.txt': '%%add-css .red { border: solid red } /%' }).build(options);
  assert.is(colours(), null);
  await project.build({ ...options, out: 'clean', cache: false });
  assert.equal(differences(project.out, `${project.root}/clean`), []);
});

test("hidden text is in neither search nor the page's description", async () => {
  const site = await built({ 'Main.txt': 'qzshown %%hidden qzunseen/% words' }, { baseUrl: 'https://wiki.test/' });
  const isIndexed = (word) => site.filesHolding(word).some((file) => file.startsWith('search/'));
  assert.equal([isIndexed('qzshown'), isIndexed('qzunseen')], [true, false]);
  assert.match(site.read('wiki/Main.html'), '<meta name="description" content="qzshown words">');
});

test.run();
