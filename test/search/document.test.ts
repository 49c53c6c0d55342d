import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { element, pageLink, rawTag, text } from '../../src/markup/nodes.ts';
import { sectionsOf } from '../../src/search/document.ts';

const parent = (type, ...children) => ({ type, children });
const textOf = (...nodes) => sectionsOf(nodes).map((section) => section.text);

test('a page is cut at its headings, however deep they lie', () => {
  const heading = {
    type: 'heading',
    level: 2,
    id: 'section-A-Moon',
    children: [text('The '), parent('bold', text('Moon'))],
  };
  assert.equal(sectionsOf([text('Lead'), element('div', {}, [heading, 'Craters']), pageLink('Tycho')]), [
    { id: '', heading: '', text: 'Lead' },
    { id: 'section-A-Moon', heading: 'The Moon', text: 'Craters Tycho' },
  ]);
});

test('blocks part words, and emphasis does not', () => {
  const row = parent('row', parent('cell', text('one')), parent('cell', text('tw'), parent('bold', text('o'))));
  assert.equal(textOf(row, { type: 'code', block: true, value: 'three' }), ['one two three']);
});

test("a tab's label and the title of code are text", () => {
  const code = { type: 'code', block: true, title: 'app.py', value: 'pass' };
  assert.equal(textOf(text('On'), parent('tabs', { ...parent('tab', code), label: 'Linux' })), [
    'On Linux app.py pass',
  ]);
});

test('style sheets, tags, rules and generated labels are not text', () => {
  const css = { type: 'style', classes: ['add-css'], css: '', block: true, children: [text('p { color: red }')] };
  const label = element('button', { 'data-generated': '' }, ['Copy']);
  assert.equal(textOf(css, label, { type: 'access', text: 'ALLOW edit Ann' }, rawTag('<b>'), text('kept')), ['kept']);
});

test.run();
