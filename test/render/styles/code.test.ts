import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { HIGHLIGHT_LIMITS, highlight } from '../../../src/render/styles/highlight.ts';
import { styled, textOf } from './support.ts';

const JAVA = 'public class A {\n  // <b> & "c"\n  private int n = 1;\n}';
const listing = (code: string, names = 'prettify') => `%%${names}\n{{{\n${code}\n}}}\n/%\n`;

test('prettify guesses the language, keeps every character and numbers the lines', () => {
  const page = styled(listing(JAVA));
  assert.equal(page.all('wg-keyword').map(textOf), ['public', 'class', 'private']);
  assert.equal(page.all('wg-remark').map(textOf), ['// <b> & "c"']);
  assert.equal(page.all('code').map(textOf), [JAVA]);
  assert.is(page.all('wg-lines')[0].attributes['data-numbers'], '1 2 3 4');
  assert.equal(styled(listing(JAVA, 'prettify-nonum')).all('wg-lines'), []);
});

test('code opened on the line of its style is a listing, unless it is one line itself', () => {
  assert.is(styled(`%%prettify {{{\n${JAVA}\n}}} /%`).all('wg-lines')[0].attributes['data-numbers'], '1 2 3 4');
  assert.equal(styled('Say %%prettify {{{return 1;}}}/% here').all('wg-listing'), []);
});

test('a named language is used, and an unknown one is plain', () => {
  assert.equal(styled(listing('unless a then b end', 'language-ruby')).all('wg-keyword').map(textOf), [
    'unless',
    'then',
    'end',
  ]);
  for (const name of ['nonesuch', 'constructor', '__proto__'])
    assert.equal(highlight('if a', name), [{ text: 'if a' }]);
});

test('code styles combine in either order', () => {
  const page = styled(`%%invisibles.scrollable-90\n${listing('int a;\n\tint b;')}/%`);
  assert.equal([page.all('wg-tab-sign').length, page.all('wg-line-sign').length], [1, 1]);
  assert.is(page.all('pre')[0].attributes.style, 'max-height:90px');
  assert.is(page.all('wg-lines').length, 1);
});

test('the same code is highlighted once', () => {
  assert.is(highlight(JAVA, undefined), highlight(JAVA, undefined));
});

test('past the limits code is whole but plain, whatever was highlighted before', () => {
  const long = 'return 1;\n'.repeat(HIGHLIGHT_LIMITS.block / 10 + 1).trim();
  const page = styled(listing(long));
  assert.equal([page.all('wg-keyword'), textOf(page.all('code')[0])], [[], long]);
  for (const run of ['a;', 'a\n']) assert.is(highlight(`int ${run.repeat(HIGHLIGHT_LIMITS.run)}`, 'java').length, 1);
  const allowed = Math.floor(HIGHLIGHT_LIMITS.page / (HIGHLIGHT_LIMITS.guess + JAVA.length));
  assert.is(styled(listing(JAVA).repeat(allowed + 10)).all('wg-remark').length, allowed);
});

test.run();
