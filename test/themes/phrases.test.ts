import { readdirSync, readFileSync } from 'node:fs';
import glob from 'fast-glob';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { phrasesIn } from '../../scripts/phrases.mjs';
import { SHIPPED_LANGUAGES } from '../../src/config/languages.ts';
import { formatDate, MONTHS, WEEKDAYS } from '../../src/render/plugins/built-in/shared/dates.ts';
import { translator } from '../../src/support/translate.ts';

const CALLOUTS =
  `Abstract Attention Bug Caution Danger Error Example Failure Help Hint Important Info Note Question Quote
  Success Tip Todo Warning`.split(/\s+/);
/** The phrases that the code works out, and so does not spell in a call. */
const COMPUTED = [
  ...CALLOUTS,
  ...MONTHS.flatMap((month) => [month, `${month}|short`, `${month}|with day`]),
  ...WEEKDAYS.flatMap((day) => [day, `${day}|short`]),
];
const USED = new Set([...phrasesIn(glob.sync('{src,themes}/**/*.ts')), ...COMPUTED]);
/** A number before a plural noun. */
const COUNTS = /\{\d\} [a-z]+s$/;

const placeholders = (text: string) => (text.match(/\{[^}]*\}?/g) ?? []).sort();

test('every language file is shipped', () => {
  assert.equal(
    readdirSync('themes/languages').sort(),
    SHIPPED_LANGUAGES.map((language) => `${language}.json`),
  );
});

for (const language of SHIPPED_LANGUAGES) {
  const phrases = JSON.parse(readFileSync(`themes/languages/${language}.json`, 'utf8'));
  const keys = Object.keys(phrases);

  test(`${language} has every phrase that the code uses, and no other`, () => {
    const missing = [...USED].filter((phrase) => !keys.includes(phrase));
    assert.equal({ missing, unused: keys.filter((key) => !USED.has(key)) }, { missing: [], unused: [] });
  });

  test(`${language} keeps the placeholders of every phrase`, () => {
    for (const [key, translation] of Object.entries(phrases)) {
      for (const form of typeof translation === 'string' ? [translation] : Object.values(translation)) {
        assert.ok(form.trim(), key);
        assert.equal(placeholders(form), placeholders(key), key);
      }
    }
  });

  test(`${language} has date patterns that can be read`, () => {
    for (const key of keys.filter((key) => key.includes('yyyy'))) {
      assert.match(formatDate(Date.UTC(2006, 4, 12), phrases[key], translator(phrases, language)), /12.*2006|2006.*12/);
    }
  });

  if (language === 'en') {
    test('en lists the wording that the code has', () => {
      for (const key of keys) {
        const [name, variant] = key.split('|');
        assert.is(phrases[key], variant === 'short' ? name.slice(0, 3) : name);
      }
    });
    continue;
  }

  test(`${language} has a form for each of its plural categories`, () => {
    const rules = new Intl.PluralRules(language);
    const categories = new Set(['other', ...Array.from({ length: 200 }, (_, count) => rules.select(count))]);
    const plural = keys.filter((key) => typeof phrases[key] !== 'string' || (categories.size > 1 && COUNTS.test(key)));
    for (const key of plural) assert.equal(Object.keys(phrases[key]).sort(), [...categories].sort(), key);
  });
}

test.run();
