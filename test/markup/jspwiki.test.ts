import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseArguments, parseDirective } from '../../src/markup/directives.ts';
import { beautify, cleanLink, wikifyLink } from '../../src/markup/names.ts';
import { built } from '../support/site.ts';

const OTHERS = {
  'Other.txt': '!! First part',
  'Other-att/notes.txt-dir/1.txt': 'notes',
  'Other-att/map.png-dir/1.png': 'image',
};

for (const written of readFileSync('test/markup/jspwiki-cases.txt', 'utf8').split('\n=== ').slice(1)) {
  const [, title, text, expected] = /^(.*?)\n(.*)\n---\n(.*)$/s.exec(written.trimEnd());
  test(title, async () => {
    const site = await built({ ...OTHERS, 'Case.txt': text });
    const html = site.body('Case').replace(/<a class="hashlink".*?<\/a>/g, '');
    assert.is(html.replace(/\s+/g, ' '), expected);
  });
}

test('names are cleaned as JSPWiki cleans them', () => {
  const both = (name) => [cleanLink(name), wikifyLink(name)];
  assert.equal(both("  isn't  it odd?"), ['IsnT it odd', 'IsnTItOdd']);
  assert.equal(both('ß-beta (2.0)'), ['ß-beta (2.0)', 'ßBeta2.0']);
  assert.equal(both('x / y😀z'), ['X  yZ', 'XYZ']);
  assert.is(beautify('OurXMLGuide4You'), 'Our XML Guide 4 You');
});

test('arguments keep what the author plainly meant', () => {
  const { args, words } = parseArguments(
    String.raw`src=Main/a.png, width=100px alt="two words" x=A,B,y='it\'s \d' bare`,
  );
  assert.equal(Object.fromEntries(args), {
    src: 'Main/a.png',
    width: '100px',
    alt: 'two words',
    x: 'A,B',
    y: String.raw`it's \d`,
  });
  assert.equal(words, ['bare']);
});

test('a body starts after the first empty line, and knows its line', () => {
  const call = parseDirective('INSERT If WHERE var=a\n\nbody\n\nmore', '', 10);
  assert.equal([call.name, call.args.get('var'), call.body, call.bodyLine], ['If', 'a', 'body\n\nmore', 12]);
});

test('problems name the file and the line', async () => {
  const site = await built({ 'A b.txt': 'one\n\n[Nowhere]\n[{Nonesuch}]\n[{$nothing}] [A b#no]\n[x.pdf] [Huh:x]' });
  assert.equal(
    site
      .problems()
      .filter(({ severity }) => severity === 'warning')
      .map(({ file, line, code }) => `${file}:${line} ${code}`),
    [
      '3 dead-link',
      '4 unknown-plugin',
      '5 dead-section',
      '5 unknown-variable',
      '6 dead-attachment',
      '6 unknown-interwiki',
    ].map((rest) => `content/A b.txt:${rest}`),
  );
});

test.run();
