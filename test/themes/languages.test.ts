import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as assert from 'uvu/assert';
import { nearestLanguage, phrasesOf, SHIPPED_LANGUAGES } from '../../src/config/languages.ts';
import { formatDate } from '../../src/render/plugins/built-in/shared/dates.ts';
import { translator } from '../../src/support/translate.ts';
import { built, differences, Project, wikigen } from '../support/site.ts';
import { browserSuite, configured, WIKI } from './support.ts';

const test = browserSuite('languages');

const speaking = (language: string, strings = {}) => translator(phrasesOf({ language, strings }), language);
const lines = (count: number) => Array.from({ length: count }, (_, at) => `Line ${at}\n`).join('');
const GROWN = { 'Main.txt': `Start\n${lines(22)}`, 'OLD/Main/1.txt': 'Start\n' };

test('a tag finds the nearest language that its readers can read', () => {
  const nearest = { 'de-AT': 'de', DE: 'de', pt: 'pt-BR', 'pt-PT': 'pt-BR', zh: 'zh-CN', 'zh-Hans-HK': 'zh-CN' };
  for (const [tag, language] of Object.entries(nearest)) assert.is(nearestLanguage(tag), language, tag);
  for (const tag of ['zh-TW', 'zh-Hant', 'sv', 'fil']) assert.is(nearestLanguage(tag), undefined, tag);
});

test('the last value chooses the plural form', () => {
  const t = speaking('ru');
  const results = [2, 5, 11, 21].map((count) => t('{0} results', count));
  assert.equal(results, ['2 результата', '5 результатов', '11 результатов', '21 результат']);
  assert.is(t('At line {0} added {1} lines', 5, 3), 'Строка 5: добавлены 3 строки');
  assert.is(t('{0} results'), '{0} результатов');
  assert.is(t('constructor {0}', 1), 'constructor 1');
});

test('months and days have short forms, and a form that follows a day', () => {
  const date = (language: string, pattern: string, strings = {}) =>
    formatDate(Date.UTC(2006, 6, 12), pattern, speaking(language, strings));
  assert.is(date('fr', 'EEE d MMM'), 'mer. 12 juil.');
  assert.is(date('ru', 'd MMMM'), '12 июля');
  assert.is(date('ru', 'MMMM yyyy'), 'июль 2006');
  assert.is(date('fi', 'd. MMMM, LLLL'), '12. heinäkuuta, heinäkuu');
  assert.is(date('de', 'd MMMM, MMM', { July: 'Heumond' }), '12 Heumond, Heu');
});

test('the setting translates layouts, plugins and call-outs, in both themes', async () => {
  const files = { ...GROWN, 'Toc.txt': '[{TableOfContents}]\n!One' };
  for (const theme of ['default', 'plain']) {
    const site = await configured(files, { language: 'ru-RU', theme });
    assert.match(site.read('history/Main/2.html'), 'добавлены 22 строки');
    assert.match(site.read('wiki/Toc.html'), '<html lang="ru-RU"');
    assert.match(site.text('Toc'), 'Содержание');
    const markdown = await configured({ 'Hot.md': '> [!example]\n> Tea' }, { language: 'ru', theme });
    assert.match(markdown.text('Hot'), 'Пример');
  }
});

test('strings override a shipped language, plural phrases and former keys included', async () => {
  const strings = { 'At line {0} added {1} lines': 'Плюс {1}', 'Recent changes': 'Новое' };
  const page = (await configured(GROWN, { language: 'ru', strings })).read('history/Main/2.html');
  for (const expected of ['Плюс 22', '>Новое<', '>Все страницы<']) assert.match(page, expected);
  const renamed = await configured(GROWN, { language: 'ru', strings: { '{0} matching pages': 'Страниц: {0}' } });
  assert.match(renamed.read('assets/search.js'), '"{0} results":"Страниц: {0}"');
});

test("the manual's example gives plural forms to a language that is not shipped", async () => {
  const [, example] = [...readFileSync('docs/reference/languages.md', 'utf8').matchAll(/```json\n(.*?)```/gs)].at(-1);
  const site = await configured(GROWN, JSON.parse(example));
  assert.match(site.read('history/Main/2.html'), 'dodano 22 wiersze');
  assert.equal(site.problems('untranslated-language'), []);
});

test("the machine's own language changes nothing", async () => {
  const strings = { 'At line {0} added {1} lines': { few: 'few', other: 'other' } };
  const [one, other] = [await configured(GROWN, { language: 'qaa', strings }), new Project()];
  await wikigen(['build', '--no-cache', '--out', other.out], one.root, { LC_ALL: 'ru_RU.UTF-8' });
  assert.equal(differences(one.out, other.out), []);
});

test('a change of language reaches every file of an incremental build', async () => {
  const site = await built(WIKI, { language: 'de' });
  await site.build({ language: 'ja' });
  const clean = new Project();
  await site.build({ language: 'ja', cache: false, out: clean.out });
  assert.equal(differences(site.out, clean.out), []);
});

test('a script holds only its own phrases, and none in English', async () => {
  const [german, english] = [await built(GROWN, { language: 'de' }), await built(GROWN, { language: 'en-GB' })];
  assert.match(german.read('assets/site.js'), 'Kopieren');
  assert.not.match(german.read('assets/site.js'), 'Ergebnisse');
  assert.is(english.read('assets/site.js'), readFileSync('lib/themes/default/site.js', 'utf8'));
});

test("a theme folder's own scripts get all of the owner's strings", async () => {
  const site = await configured(GROWN, { theme: 'own', strings: { Hello: 'Hallo' } }, { 'own/assets/site.js': '' });
  assert.match(site.read('wiki/Main.html'), 'assets/strings.js');
  assert.match(site.read('assets/strings.js'), '"Hello":"Hallo"');
});

test('an ordinary page loads at most 15 kB of gzipped styles and scripts in every language', async () => {
  for (const language of SHIPPED_LANGUAGES) {
    const site = await built(WIKI, { language });
    const assets = site.read('wiki/Guide.html').match(/assets\/[\w-]+\.(?:css|js)/g);
    assert.ok(assets.includes('assets/site.js'));
    const bytes = assets.reduce((sum, url) => sum + gzipSync(site.read(url)).length, 0);
    assert.ok(bytes <= 15_000, `${language}: ${bytes} bytes`);
  }
});

test('search and compact history speak the language in the browser', async ({ visit }) => {
  const files = { ...GROWN, 'A.txt': 'зеркало', 'B.txt': 'зеркало' };
  const site = await built(files, { language: 'ru', historyFormat: 'compact' });
  const tab = await visit(site, 'special/search.html?q=зеркало');
  await tab.getByText('2 результата').waitFor();
  await tab.goto(`${tab.site}special/history.html?page=Main&version=2`);
  await tab.getByText('добавлены 22 строки').waitFor();
  assert.match(await tab.locator('main').innerText(), 'Это версия 2, текущая.');
});

test.run();
