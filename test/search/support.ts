import { TermCounter } from '../../src/search/indexing/counter.ts';
import { SearchIndex } from '../../src/search/indexing/search-index.ts';
import { languageOf } from '../../src/search/language.ts';
import { loadStemming } from '../../src/search/local-search.ts';
import { IndexReader, runSync } from '../../src/search/searching/reader.ts';
import { search } from '../../src/search/searching/search.ts';

/** A page in which a line that starts with `!` is a heading. */
export function page(title: string, text = '', more = {}) {
  const [lead, ...rest] = text.split(/^!(.*)$/m);
  const sections = lead === '' ? [] : [{ id: '', heading: '', text: lead }];
  for (let at = 0; at < rest.length; at += 2) sections.push({ id: rest[at], heading: rest[at], text: rest[at + 1] });
  const empty = { aliases: [], folder: '', author: '', keywords: '', tags: [], attachments: [] };
  return { url: `wiki/${title}.html`, title, ...empty, sections, ...more };
}

/** As they would arrive from another thread. */
export function countsOf(pages, language = 'en') {
  return structuredClone(new TermCounter(languageOf(language)).count([...pages]));
}

export function publish(index: SearchIndex, pages) {
  const byUrl = new Map([...pages].map((each) => [each.url, each]));
  return index.publish([...byUrl.keys()].sort(), (url) => byUrl.get(url));
}

export function indexed(pages, language = 'en') {
  const index = new SearchIndex(language);
  index.add(countsOf(pages, language));
  return publish(index, pages);
}

export const jsonOf = (file) => Buffer.concat(file.json()).toString();

/** Search as the browser runs it, with a note of the files that it loads. */
export function searchable(pages, language = 'en') {
  const { manifest, files, urlOf } = indexed(pages, language);
  const reader = new IndexReader(manifest);
  const loaded: string[] = [];
  const run = (work) =>
    runSync(work, ({ url, version }) => {
      loaded.push(url);
      const file = files.find((each) => each.url === url);
      return file ? JSON.parse(jsonOf(file)) : loadStemming(version);
    });
  const answer = (query: string) => run(search(query, reader));
  const results = (query: string) => run(answer(query).results(20));
  const titles = (query: string) => results(query).map(({ title }) => title.join(''));
  return { files, urlOf, loaded, run, answer, results, titles, found: (query: string) => titles(query).sort() };
}

/** From titles and texts. */
export const wikiOf = (texts: Record<string, string>, language = 'en') =>
  searchable(
    Object.entries(texts).map(([title, text]) => page(title, text)),
    language,
  );

/** Seeded pages with enough different words to fill several shards. */
export function manyPages(count: number) {
  let state = 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const pick = (letters: string) => letters[Math.floor(random() * letters.length)];
  const syllables = (length: number) => Array.from({ length }, () => pick('bdfgklmnprt') + pick('aou')).join('');
  const vocabulary = Array.from({ length: 8000 }, (_, at) => syllables(3 + (at % 2)));
  const word = () => vocabulary[Math.floor(vocabulary.length ** random()) - 1];
  const words = (length: number) => Array.from({ length }, word).join(' ');
  const pages = Array.from({ length: count }, (_, at) =>
    page(`${words(2)} Topic${at}`, `${words(100)}\n!${words(3)}\n${words(200)}`, {
      aliases: at % 9 === 0 ? [words(2)] : [],
    }),
  );
  return { pages, vocabulary };
}
