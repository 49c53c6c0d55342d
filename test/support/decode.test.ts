import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { built } from './site.ts';

const wide = (text: string) => Buffer.from(text, 'utf16le');
const joined = (...parts: (string | Buffer)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const E_ACUTE = Buffer.of(0xe9);

const CASES = [
  [joined('\ufeffGrüße, caf', E_ACUTE), 'Grüße, café', 'UTF-8 mixed with Windows-1252'],
  [joined('Привет, caf', E_ACUTE), 'Привет, café', 'UTF-8 mixed with Windows-1252'],
  [Buffer.from('Gru\xdf\x93 \x84Fu\xdf\x93', 'latin1'), 'Gruß“ „Fuß“', 'Windows-1252'],
  [wide('Привет, это страница.\n'), 'Привет, это страница.\n', 'UTF-16'],
  [wide('Привет').swap16(), 'Привет', 'UTF-16'],
  [wide('Καλημέρα κόσμε'), 'Καλημέρα κόσμε', 'UTF-16'],
  [wide('这是一个页面。\n第二行在上面。\n'), '这是一个页面。\n第二行在上面。\n', 'UTF-16'],
  [joined(wide('\ufeffПривет\n'), 'Grüße added\n'), 'Привет\nGrüße added\n', 'UTF-16 mixed with another encoding'],
  [wide('\ufeff这是一个页面\n').swap16(), '这是一个页面\n', undefined],
  [wide('\ufeffਪੰਜਾਬੀ'), 'ਪੰਜਾਬੀ', undefined],
  ['a stray\0 zero\n', 'a stray zero\n', undefined],
];

for (const [bytes, text, guessed] of CASES) {
  test(`${JSON.stringify(text)} is read ${guessed ? `as ${guessed}, with a warning` : 'without a warning'}`, async () => {
    const site = await built({ 'Main.txt': bytes });
    assert.is(site.page('Main').versions[0].text, text);
    assert.is(site.problems('guessed-encoding')[0]?.message.match(/read as (.*?)\. If/)[1], guessed);
  });
}

test.run();
