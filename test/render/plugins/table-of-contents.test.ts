import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { deadLinks, hrefs, withMain, wordsOf } from './support.ts';

test('the list is nested, whatever levels are skipped', async () => {
  const site = await withMain('[{TableOfContents}]\n! A\n!!! B\n! C\n!! D\n! E\n!!! F');
  const [list] = /<ul>.*<\/ul>/s.exec(site.body('Main'));
  const shape = list.replaceAll('<ul>', '(').replaceAll('</ul>', ')');
  assert.is(shape.replace(/<[^>]*>|\s/g, ''), '(AB(CD(E))F)');
  assert.equal(deadLinks(site), []);
});

test('numbers follow the nesting, from start and after prefix', async () => {
  const words = await wordsOf('[{TableOfContents title=Parts numbered=yes start=3 prefix=A-}]\n!! X\n! Y\n! Z\n!! W');
  assert.is(words, 'Parts A-3 X A-3.1 Y A-3.2 Z A-4 W X Y Z W');
});

test('the headings of inserted pages are listed', async () => {
  const site = await withMain('[{TableOfContents}]\n!! Own\n[{InsertPage page=Part}]', { 'Part.txt': '!! Borrowed' });
  assert.equal(hrefs(site), ['#section-Main-Own', '#section-Part-Borrowed']);
  assert.equal(deadLinks(site), []);
});

test('a second call links to the first', async () => {
  const site = await withMain('[{TableOfContents}]\n!! One\n[{TableOfContents}]');
  assert.equal(hrefs(site), ['#section-Main-One', '#section-TOC']);
  assert.equal(deadLinks(site), []);
});

test('without headings there is nothing to show', async () => {
  assert.is(await wordsOf('[{TableOfContents}] Text. [{TableOfContents}]'), 'Text.');
});

test('in a menu it lists the page being shown, beside the page’s own', async () => {
  const site = await withMain('[{TableOfContents}]\n!! One', { 'LeftMenu.txt': '[{TableOfContents}]' });
  const html = site.read('wiki/Main.html');
  assert.is(html.match(/<li class="toclevel-2"><a [^>]*href="#section-Main-One"/g).length, 2);
  assert.is(html.match(/id="section-TOC"/g).length, 1);
});

test.run();
