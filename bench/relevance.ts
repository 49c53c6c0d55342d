// How well the search page answers a test collection, beside SQLite's FTS5 if the sqlite3 command is installed.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { findChromium } from '../scripts/chromium.mjs';
import { type Abstract, type Question, readCollection, wordsOf } from './collection.ts';
import { isInstalled, wikigen } from './measure.ts';

const DEPTH = 10;

/** For each query, the numbers of the first abstracts that an engine gives. */
type Rankings = ReadonlyMap<string, readonly number[]>;

/** Returns a table in Markdown. */
export async function measureRelevance(folder: string): Promise<string> {
  const { abstracts, judged, knownItems } = readCollection(folder);
  const queries = [...new Set([...judged.values(), ...knownItems.values()].flat().map(({ query }) => query))];
  const engines = new Map([['wikigen', await askWikigen(abstracts, queries)]]);
  if (isInstalled('sqlite3')) engines.set('SQLite FTS5', askSqlite(abstracts, queries));

  const rowsOf = (kinds: typeof judged, name: string, measure: typeof ndcg): string[][] =>
    Array.from(kinds, ([kind, questions]) => {
      const mean = (rankings: Rankings): number =>
        sum(questions.map((question) => measure(ranksOf(question, rankings), question))) / questions.length;
      return [
        kind,
        String(questions.length),
        name,
        ...Array.from(engines.values(), (rankings) => mean(rankings).toFixed(3)),
      ];
    });
  const head = ['Query', 'Count', 'Measure', ...engines.keys()];
  const rows = [
    head,
    head.map(() => '---'),
    ...rowsOf(judged, `nDCG@${DEPTH}`, ndcg),
    ...rowsOf(knownItems, `MRR@${DEPTH}`, reciprocalRank),
  ];
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The places of the right answers, from 1. */
function ranksOf({ query, right }: Question, rankings: Rankings): number[] {
  return (rankings.get(query) ?? []).flatMap((number, at) => (right.has(number) ? at + 1 : []));
}

function ndcg(ranks: readonly number[], { right }: Question): number {
  const gain = (places: readonly number[]): number => sum(places.map((place) => 1 / Math.log2(place + 1)));
  return gain(ranks) / gain(Array.from({ length: Math.min(right.size, DEPTH) }, (_, at) => at + 1));
}

function reciprocalRank([first]: readonly number[]): number {
  return first === undefined ? 0 : 1 / first;
}

async function askWikigen(abstracts: readonly Abstract[], queries: readonly string[]): Promise<Rankings> {
  const folder = mkdtempSync(join(tmpdir(), 'wikigen-relevance-'));
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu'] });
  try {
    mkdirSync(join(folder, 'content'));
    for (const { name, text } of abstracts) {
      // As preformatted text, so that nothing in it is taken for markup.
      writeFileSync(
        join(folder, 'content', `${name.replaceAll(' ', '+')}.txt`),
        `{{{\n${text.replace(/[{}]/g, ' ')}\n}}}\n`,
      );
    }
    wikigen(['build', '--no-cache', '--history', 'none'], folder);
    const numbers = new Map(abstracts.map(({ name, number }) => [name, number]));
    const tab = await browser.newPage();
    await tab.goto(pathToFileURL(join(folder, 'dist/special/search.html')).href);
    const rankings = new Map<string, number[]>();
    for (const query of queries) {
      await tab.fill('.search-page input', query);
      await tab.waitForSelector('.search-list:not([aria-busy])', { state: 'attached' });
      const titles = await tab.locator('.search-title').allTextContents();
      rankings.set(
        query,
        titles.slice(0, DEPTH).map((title) => numbers.get(title) ?? 0),
      );
    }
    return rankings;
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

/** BM25 with Porter's stemmer, and OR between the words of all but a phrase. */
function askSqlite(abstracts: readonly Abstract[], queries: readonly string[]): Rankings {
  const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;
  const statements = [
    "create virtual table pages using fts5(name, text, tokenize='porter unicode61');",
    ...abstracts.map(
      ({ number, name, text }) =>
        `insert into pages(rowid, name, text) values (${number}, ${quoted(name)}, ${quoted(text)});`,
    ),
    ...queries.map((query) => {
      const match = /^"[^"]*"$/.test(query)
        ? query
        : wordsOf(query)
            .map((word) => `"${word}"`)
            .join(' OR ');
      return `select group_concat(id) from (select rowid as id from pages(${quoted(match)}) order by rank limit ${DEPTH});`;
    }),
  ];
  const lines = execFileSync('sqlite3', [':memory:'], { input: statements.join('\n'), encoding: 'utf8' }).split('\n');
  return new Map(queries.map((query, at) => [query, lines[at]?.split(',').map(Number) ?? []]));
}
