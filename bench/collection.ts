// A public test collection in SMART format, such as Cranfield, as a wiki and as queries with known answers.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadStemming } from '../src/search/local-search.ts';
import { append } from '../src/support/collections.ts';

export interface Abstract {
  readonly number: number;
  /** Unique, and fit to be a page's name. */
  readonly name: string;
  readonly text: string;
}

export interface Question {
  readonly query: string;
  /** The numbers of the abstracts that answer it. */
  readonly right: ReadonlySet<number>;
}

export interface Collection {
  readonly abstracts: readonly Abstract[];
  /** By kind: those that people judged, and those made from one abstract each. */
  readonly judged: ReadonlyMap<string, readonly Question[]>;
  readonly knownItems: ReadonlyMap<string, readonly Question[]>;
}

const KNOWN_ITEMS = 100;
/** A word in at most this many abstracts is rare. */
const RARE = 30;

export const wordsOf = (text: string): string[] => text.toLowerCase().match(/[a-z\d]+/g) ?? [];

/** The folder has three files, whose names hold `.all` and end in `qry` and `rel`. */
export function readCollection(folder: string): Collection {
  const read = (pattern: RegExp): string => {
    const name = readdirSync(folder).find((file) => pattern.test(file));
    if (name === undefined) throw new Error(`${folder} has no file whose name matches ${pattern}.`);
    return readFileSync(join(folder, name), 'utf8');
  };
  const names = new Set<string>();
  const abstracts = recordsOf(read(/\.all/i)).map(({ number, title, text }) => {
    const words = wordsOf(title).slice(0, 16).join(' ');
    const name = words === '' || names.has(words) ? `${words} item ${number}`.trim() : words;
    names.add(name);
    return { number, name, text: text.startsWith(title) ? text.slice(title.length) : text };
  });

  const answers = new Map<number, number[]>();
  for (const line of read(/rel$/i).trim().split('\n')) {
    const [question = 0, abstract = 0, grade] = line
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    if (grade !== -1) append(answers, question, abstract);
  }
  // The judgments number the questions by their place in the file.
  const questions = recordsOf(read(/qry$/i))
    .map(({ text }, at) => ({ query: text, right: new Set(answers.get(at + 1)) }))
    .filter(({ right }) => right.size > 0);

  const having = new Map<string, number[]>();
  for (const { number, name, text } of abstracts)
    for (const word of new Set(wordsOf(`${name} ${text}`))) append(having, word, number);
  const frequencyOf = (word: string): number => having.get(word)?.length ?? 0;
  const rarest = questions.map(({ query, right }) => {
    const known = contentWordsOf(query).filter((word) => frequencyOf(word) > 0);
    return {
      query: known
        .sort((a, b) => frequencyOf(a) - frequencyOf(b))
        .slice(0, 3)
        .join(' '),
      right,
    };
  });
  const judged = new Map([
    ['A question', questions],
    ['Its three rarest words', rarest],
  ]);
  return { abstracts, judged, knownItems: knownItemsOf(abstracts, frequencyOf) };
}

function recordsOf(file: string): { number: number; title: string; text: string }[] {
  return file
    .split(/^\.I +/m)
    .slice(1)
    .map((record) => {
      const field = (letter: string): string =>
        record
          .split(/^(?=\.[A-Z]\s*$)/m)
          .filter((part) => part.startsWith(`.${letter}`))
          .map((part) => part.slice(2))
          .join(' ')
          .replace(/\s+/g, ' ')
          .trim();
      return { number: Number.parseInt(record, 10), title: field('T'), text: field('W') };
    });
}

function contentWordsOf(text: string): string[] {
  const { stopWords } = loadStemming('english');
  return [...new Set(wordsOf(text))].filter((word) => !stopWords.includes(word));
}

/** Queries for abstracts that are spread evenly over the collection. */
function knownItemsOf(abstracts: readonly Abstract[], frequencyOf: (word: string) => number): Map<string, Question[]> {
  const spelt = abstracts.map(({ number, name, text }) => ({
    number,
    words: ` ${wordsOf(`${name} ${text}`).join(' ')} `,
  }));
  const usable = abstracts.flatMap(({ number, name, text }) => {
    const own = wordsOf(`${name} ${text}`);
    const rare = contentWordsOf(text).filter(
      (word) => /^[a-z]{5,}$/.test(word) && frequencyOf(word) <= RARE && !name.includes(word),
    );
    const otherFormOf = (word: string): string | undefined =>
      ['s', 'es', 'ed', 'ing']
        .map((ending) => word.replace(/(?:ing|ed|e?s|e)$/, '') + ending)
        .find((form) => frequencyOf(form) > 0 && !own.includes(form));
    const word = rare.find(otherFormOf);
    const other = rare.findLast((each) => each !== word);
    const phrase = /(?<= )[a-z]{5,} [a-z]+ [a-z]{5,}(?= )/.exec(text.toLowerCase().slice(text.length / 2))?.[0];
    return word && other && phrase ? { number, name, word, form: otherFormOf(word), other, phrase } : [];
  });

  const questions = new Map<string, Question[]>();
  const count = Math.min(KNOWN_ITEMS, usable.length);
  for (let at = 0; at < count; at++) {
    const { number, name, word, form, other, phrase } = usable[
      Math.floor((at * usable.length) / count)
    ] as (typeof usable)[number];
    const right = new Set([number]);
    append(questions, 'A title', { query: name, right });
    append(questions, 'Two rare words', { query: `${word} ${other}`, right });
    append(questions, 'One of them inflected', { query: `${form} ${other}`, right });
    append(questions, 'One of them mistyped', { query: `${mistype(word, at)} ${other}`, right });
    const withPhrase = spelt.filter(({ words }) => words.includes(` ${phrase} `)).map((each) => each.number);
    append(questions, 'A quoted phrase', { query: `"${phrase}"`, right: new Set(withPhrase) });
  }
  return questions;
}

/** `turn` chooses the place, and whether a letter is changed, dropped, added or swapped. */
function mistype(word: string, turn: number): string {
  const at = (turn >> 2) % (word.length - 1);
  const [first, second] = [word.charAt(at), word.charAt(at + 1)];
  return (
    word.slice(0, at) + [`q${second}`, second, `q${first}${second}`, second + first][turn % 4] + word.slice(at + 2)
  );
}
