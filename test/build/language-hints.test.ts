import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { guessLanguage } from '../../src/wiki/guess-language.ts';
import { Project } from '../support/site.ts';

const TEXTS = {
  en: 'This is the dome, and you can open it with the key that hangs by the door.',
  de: 'Die Kuppel ist nicht offen, und das Fernrohr wird auch für Gäste auf den Mond gerichtet.',
  es: 'La cúpula y los espejos se limpian cuando hay polvo, pero también puede hacerse antes.',
  fi: 'Kun ovi on auki, voit katsoa myös kuuta, jos tämä sopii tai ehdit.',
  fr: 'La coupole est ouverte pour les membres qui sont dans une équipe avec un guide.',
  it: 'La cupola della specola è aperta anche per gli ospiti che sono nel gruppo.',
  ja: 'この望遠鏡はだれでもつかうことができますが、さきにかぎをかりてください。',
  nl: 'De koepel is niet open voor gasten, maar het dak wordt ook door een lid bediend.',
  'pt-BR': 'Você não pode abrir a cúpula sem uma chave, que também fica em cima da mesa ao lado.',
  ru: 'Если купол открыт, можно смотреть на Луну или на звёзды, но только ночью, чтобы было темно.',
  'zh-CN': '这个页面说明如何使用望远镜，请您在使用时先阅读。',
};
const UNCLEAR = [
  'Якщо купол відкрито, можна дивитися на Місяць або на зорі, але тільки вночі, щоб було темно.',
  '這個頁面說明如何使用望遠鏡，請您在使用時先閱讀。',
  'Kupolen är inte öppen för gäster, men det går att titta på månen om du har en nyckel.',
  'x = y + y * y - y / y',
];

const pagesOf = (...texts: string[]) => Object.fromEntries(texts.map((text, at) => [`Page${at}.txt`, text]));

async function notesOn(files, options = {}) {
  const { problems } = await new Project(files).check(options);
  return problems.filter(({ code }) => code.endsWith('-language')).map((p) => `${p.severity} ${p.code}: ${p.message}`);
}

test('a text is given a language only when that is clear', () => {
  for (const [language, text] of Object.entries(TEXTS)) assert.is(guessLanguage(text), language);
  for (const text of UNCLEAR) assert.is(guessLanguage(text), null, text);
});

test('pages in another language draw a note, until a language is set', async () => {
  const files = pagesOf(TEXTS.de, TEXTS.de, TEXTS.en);
  assert.match((await notesOn(files)).join(), /^note other-language: .* German, .* "language": "de"/);
  assert.equal(await notesOn(files, { language: 'en' }), []);
});

test('a few foreign pages, or withheld ones, draw none', async () => {
  assert.equal(await notesOn(pagesOf(TEXTS.en, TEXTS.en, TEXTS.de, TEXTS.de)), []);
  const secret = `[{ALLOW view Admin}]\n${TEXTS.de}`;
  assert.equal(await notesOn(pagesOf(TEXTS.en, secret, secret, secret)), []);
});

test("JSPWiki's settings can name the language", async () => {
  const notesWith = async (line: string) => (await notesOn({ 'Main.txt': 'x', 'jspwiki.properties': line })).join();
  assert.match(await notesWith('jspwiki.defaultprefs.template.language=pt_BR'), '"language": "pt-BR"');
  assert.match(await notesWith('jspwiki.lucene.analyzer=org.apache.lucene.analysis.fi.FinnishAnalyzer'), '"fi"');
  assert.is(await notesWith('jspwiki.rss.channelLanguage=en-us'), '');
});

test('a language that is not shipped draws a note', async () => {
  assert.match((await notesOn(pagesOf('x'), { language: 'sv' })).join(), /^note untranslated-language: .*"sv"/);
  assert.equal(await notesOn(pagesOf('x'), { language: 'de-CH' }), []);
});

test.run();
