import { runInNewContext } from 'node:vm';
import { Searcher } from '../../src/search/client/searcher.ts';
import { TermCounter } from '../../src/search/counter.ts';
import { excerptFile, excerptUrl } from '../../src/search/document.ts';
import { RECEIVER } from '../../src/search/format.ts';
import { SearchIndex } from '../../src/search/index.ts';
import { sortByName } from '../../src/support/collections.ts';
import { slugOf } from '../../src/wiki/urls.ts';

/** A page in which a line that starts with `!` is a heading. */
export function page(name: string, text = '', aliases: string[] = []) {
  const [lead, ...rest] = text.split(/^!(.*)$/m);
  const sections = lead === '' ? [] : [{ id: '', heading: '', text: lead }];
  for (let at = 0; at < rest.length; at += 2) sections.push({ id: rest[at], heading: rest[at], text: rest[at + 1] });
  return { name, title: name, slug: slugOf(name), aliases, sections };
}

export function postingsOf(pages) {
  const counter = new TermCounter();
  for (const each of pages) counter.add(each.name, each);
  return structuredClone(counter.take());
}

export function publish(index: SearchIndex, pages) {
  index.setPages(sortByName(pages, ({ name }) => name));
  return index.outputs();
}

export function indexFiles(pages) {
  const index = new SearchIndex();
  index.add(postingsOf(pages));
  return new Map(publish(index, pages).map((output) => [output.url, output.render(null)]));
}

export function dataOf(script: string) {
  return JSON.parse(runInNewContext(script, { [RECEIVER]: (_url, data) => JSON.stringify(data) }));
}

/** Search as the browser runs it, with a note of the files that it loads. */
export function searchable(pages) {
  const files = indexFiles(pages);
  for (const each of pages) files.set(excerptUrl(each.slug), excerptFile(each.slug, each));
  const loaded: string[] = [];
  const load = async (url: string) => {
    loaded.push(url);
    if (!files.has(url)) throw new Error(`No ${url}`);
    return dataOf(files.get(url));
  };
  const searcher = new Searcher(load);
  const results = async (query: string) => (await searcher.search(query)).results(0, 20);
  const titles = async (query: string) => (await results(query)).map(({ title }) => title.join(''));
  return { files, load, loaded, results, titles };
}

/** Seeded pages with enough different words to fill many shards. */
export function manyPages(count: number) {
  let state = 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const pick = (letters: string) => letters[Math.floor(random() * letters.length)];
  const syllables = (length: number) => Array.from({ length }, () => pick('bdfgklmnprst') + pick('aeiou')).join('');
  const vocabulary = Array.from({ length: 8000 }, (_, at) => syllables(3 + (at % 2)));
  const word = () => vocabulary[Math.floor(vocabulary.length ** random()) - 1];
  const words = (length: number) => Array.from({ length }, word).join(' ');
  const pages = Array.from({ length: count }, (_, at) =>
    page(`${words(2)} Topic${at}`, `${words(60)}\n!${words(3)}\n${words(90)}`, at % 9 === 0 ? [words(2)] : []),
  );
  return { pages, vocabulary };
}
