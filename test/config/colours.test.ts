import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isCssColour } from '../../src/support/colours.ts';
import { built } from '../support/site.ts';

test('colours are told from slips', () => {
  for (const good of ['Teal', '#0b6', '#0b6bcb80', 'rgb(0 0 80)', 'oklch(50% 0.1 200)', 'var(--brand)', 'LinkText']) {
    assert.ok(isCssColour(good), good);
  }
  for (const bad of ['bleu', '0b6bcb', '#0b6bc', '#0b6bcg', 'rbg(0 0 80)', 'rgb(0 0 80', 'dark blue']) {
    assert.not(isCssColour(bad), bad);
  }
});

test('a misspelt colour is reported and left out', async () => {
  const site = await built({ 'Main.txt': 'a' }, { colors: { accent: 'bleu', accentDark: 'gold' } });
  assert.match(site.problems('bad-colour')[0].message, '"colors.accent" is "bleu"');
  assert.match(site.read('assets/colors.css'), 'gold');
  assert.equal(site.filesHolding('bleu'), []);
});

test.run();
