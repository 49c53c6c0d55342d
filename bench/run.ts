// Measures wikigen and its peers in one run, and prints tables. docs/internals/performance.md explains them.

import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { findChromium } from '../scripts/chromium.mjs';
import { append } from '../src/support/collections.ts';
import { MKDOCS_CASE, measureCheckout } from './checkout.ts';
import { writeCorpus } from './corpus.ts';
import { addEntities } from './entities.ts';
import { writeGitWiki, writeNestedWiki } from './git-wikis.ts';
import { measureLimits } from './limits.ts';
import { isInstalled, median, type Run, run, timeHugoWatch, timeWikigenWatch, warm, wikigen } from './measure.ts';
import { measureSearch, type SearchFigures } from './search.ts';

const { values: flags } = parseArgs({
  options: {
    pages: { type: 'string', default: '10000' },
    runs: { type: 'string', default: '3' },
    corpus: { type: 'string' },
    checkout: { type: 'string' },
    hugo: { type: 'string', multiple: true, default: ['hugo'] },
    only: { type: 'string', default: 'build,git,watch,queries,search,peers,limits' },
  },
});
const parts = new Set(flags.checkout ? [] : flags.only.split(','));
const scratch = mkdtempSync(join(tmpdir(), 'wikigen-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const corpus = resolve(flags.corpus ?? join(scratch, 'corpus'));
const [wiki, hugoSite] = [join(corpus, 'wiki'), join(corpus, 'hugo')];
const hugos = flags.hugo.filter(isInstalled);

// Each run gets a new folder, since deleting the last one's files would slow the disk for it.
const fresh = (): string => mkdtempSync(join(scratch, 'run-'));
const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
const time = (seconds: number): string =>
  seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(1)} s`;
const ratio = (value: number, base: number | undefined, of: string): string =>
  base ? `${(value / base).toFixed(2)} × ${of}` : '';

/** Takes the cases in turn, several times over, so that a slow spell of the machine hits them all. Gives medians. */
function compare<Name extends string>(cases: Record<Name, (() => Run) | undefined>): Partial<Record<Name, Run>> {
  const present = Object.entries<(() => Run) | undefined>(cases).flatMap(([name, measure]) =>
    measure ? { name, measure, runs: [] as Run[] } : [],
  );
  for (let round = 0; round < Number(flags.runs); round++)
    for (const { measure, runs } of present) runs.push(measure());
  return Object.fromEntries(present.map(({ name, runs }) => [name, medianOf(runs)])) as Partial<Record<Name, Run>>;
}

function medianOf(runs: readonly Run[]): Run {
  return {
    seconds: median(runs.map(({ seconds }) => seconds)),
    peakMegabytes: median(runs.map(({ peakMegabytes }) => peakMegabytes)),
  };
}

function show(title: string, measured: Run | undefined, base?: Run, of = 'Hugo'): void {
  if (!measured) return;
  const memory = measured.peakMegabytes ? `${measured.peakMegabytes.toFixed(0)} MB` : '';
  row(title, time(measured.seconds), ratio(measured.seconds, base?.seconds, of), memory);
}

function buildIn(cwd: string, folder: string, ...args: string[]): Run {
  warm(folder);
  return wikigen(['build', folder, ...args], cwd);
}

function hugoBuild(hugo: string, site = fresh()): Run {
  warm(hugoSite);
  return run(hugo, ['--quiet', '--destination', site], hugoSite);
}

const cold = (folder: string, ...args: string[]): Run => buildIn(fresh(), folder, ...args);
const versionOf = (hugo: string): string => `Hugo ${/v([\d.]+)/.exec(execFileSync(hugo, ['version']).toString())?.[1]}`;

async function realCheckout(docs: string): Promise<void> {
  const runs = new Map<string, Run[]>();
  for (let round = 0; round < Number(flags.runs); round++)
    for (const [title, measured] of await measureCheckout(docs, fresh)) append(runs, title, measured);
  const ofPeer = runs.get(MKDOCS_CASE);
  for (const [title, all] of runs) show(title, medianOf(all), ofPeer && medianOf(ofPeer), 'MkDocs');
}

function builds(): void {
  const nested = fresh();
  writeNestedWiki(join(hugoSite, 'content'), nested);
  let last = '';
  const coldAndKept = (...args: string[]): Run => {
    last = fresh();
    return buildIn(last, wiki, ...args);
  };
  const cases: Record<string, () => Run> = {
    'Cold, current pages with search and backlinks': () => coldAndKept('--history', 'none'),
    'The same again, with nothing changed': () => buildIn(last, wiki, '--history', 'none'),
    'Cold, every version and diff': () => coldAndKept(),
    'That again, with nothing changed': () => buildIn(last, wiki),
    'Cold, `--history-format compact`': () => cold(wiki, '--history-format', 'compact'),
    'Cold, the current pages as Markdown in nested folders': () => cold(nested, '--history', 'none'),
  };
  const ofHugos = new Map(hugos.map((hugo) => [`${versionOf(hugo)}, cold`, () => hugoBuild(hugo)]));
  const measured = compare({ ...Object.fromEntries(ofHugos), ...cases });
  const [fastest] = [...ofHugos.keys()].flatMap((title) => measured[title] ?? []).sort((a, b) => a.seconds - b.seconds);
  for (const title of ofHugos.keys()) show(title, measured[title]);
  for (const title of Object.keys(cases)) show(title, measured[title], fastest);
  show('The sample wiki, cold', compare({ sample: () => cold(resolve('content')) }).sample);
}

function gitHistory(): void {
  const folder = fresh();
  writeGitWiki(join(hugoSite, 'content'), folder, { pages: 1000, commits: 5000 });
  show('Cold, 1,000 pages with 5,000 commits', compare({ git: () => cold(folder, '--history', 'git') }).git);
}

async function watching(): Promise<void> {
  const names = pageNames().filter((_, at, all) => at % Math.ceil(all.length / 9) === 1);
  const files = names.map((name) => join(hugoSite, 'content', `${name}.md`));
  const rebuilds: number[] = [];
  for (const hugo of hugos) {
    const { fromSave, own } = await timeHugoWatch(hugo, hugoSite, files);
    row(`${versionOf(hugo)}, its own figure for one edit`, time(own), `${time(fromSave)} from the save`, '');
    rebuilds.push(own);
  }
  const seconds = await timeWikigenWatch(
    [wiki],
    fresh(),
    names.map((name) => join(wiki, `${name}.txt`)),
  );
  row(
    '`watch`, from a save to the reload event',
    time(seconds),
    ratio(seconds, rebuilds.sort((a, b) => a - b)[0], "Hugo's own figure"),
    '',
  );
}

function queries(): void {
  const copy = join(fresh(), 'wiki');
  cpSync(wiki, copy, { recursive: true, preserveTimestamps: true });
  addEntities(copy);
  const { without, withThem } = compare({ without: () => cold(wiki), withThem: () => cold(copy) });
  show('Cold, plus 10,000 entities and 200 queries', withThem, without, 'without them');
}

async function searching(): Promise<void> {
  const folder = fresh();
  wikigen(['build', wiki, '--history', 'none'], folder);
  execFileSync('sync');
  const words = readFileSync(join(wiki, 'Main.txt'), 'utf8').match(/\b[a-z]{4,}\b/g) ?? [];
  const typed = words
    .slice(0, 21)
    .map((word, at) => [`${word} ${words[at + 40]}`, word, word.slice(0, 4)][at % 3] ?? word);
  const site = join(folder, 'dist');
  warm(join(site, 'search'));
  const rounds: SearchFigures[] = [];
  for (let round = 0; round < Number(flags.runs); round++) rounds.push(await measureSearch(site, typed));
  const usual = (figure: keyof SearchFigures): number => median(rounds.map((figures) => figures[figure]));
  row('Search, transfer for the first query', `${(usual('firstQueryGzipBytes') / 1000).toFixed(0)} kB gzipped`, '', '');
  const slowest = `slowest: ${time(usual('laterQuerySlowestMs') / 1000)}`;
  row('Search, later queries with excerpts', time(usual('laterQueryMedianMs') / 1000), slowest, '');
}

function peers(): void {
  if (isInstalled('eleventy'))
    show('Eleventy, cold', run('eleventy', ['--quiet', `--output=${fresh()}`], join(corpus, 'eleventy')));
  const [hugo] = hugos;
  if (!hugo || !isInstalled('pagefind')) return;
  const withPagefind = (): Run => {
    const site = fresh();
    const built = hugoBuild(hugo, site);
    return { ...built, seconds: built.seconds + run('pagefind', ['--site', site], scratch).seconds };
  };
  const { both, current } = compare({ both: withPagefind, current: () => cold(wiki, '--history', 'none') });
  show(`${versionOf(hugo)} followed by Pagefind`, both);
  show('Cold, current pages with search and backlinks', current, both, 'Hugo and Pagefind');
}

function scale(): void {
  const large = fresh();
  writeCorpus(large, 10 * pageNames().length, false);
  const { usual } = compare({ usual: () => cold(wiki) });
  show('Cold, ten times the pages', cold(join(large, 'wiki')), usual, 'the usual size');
}

function pageNames(): string[] {
  return readdirSync(wiki).flatMap((file) => (file.endsWith('.txt') ? file.slice(0, -'.txt'.length) : []));
}

if (!flags.checkout && !existsSync(wiki)) writeCorpus(corpus, Number(flags.pages), true);
console.log(
  `${flags.checkout ?? `${pageNames().length} pages`}; ${availableParallelism()} × ${cpus()[0]?.model}, ${(totalmem() / 2 ** 30).toFixed(0)} GB; Node ${process.version}\n`,
);
row('Case', 'Result', 'Against', 'Peak memory');
row('---', '---', '---', '---');
if (flags.checkout) await realCheckout(resolve(flags.checkout));
if (parts.has('build')) builds();
if (parts.has('git')) gitHistory();
if (parts.has('watch')) await watching();
if (parts.has('queries')) queries();
if (parts.has('search') && findChromium()) await searching();
if (parts.has('peers')) peers();
if (parts.has('scale')) scale();
if (parts.has('limits')) {
  console.log();
  for (const cells of [['Input', 'Usual size', 'Ten times that'], ['---', '---', '---'], ...measureLimits(scratch)])
    row(...cells);
}
