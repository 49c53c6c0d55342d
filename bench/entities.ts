import { appendFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const COUNTS = { bugPages: 3000, partTables: 200, partsPerTable: 20, todos: 3000, queries: 200 };
const STATUSES = ['open', 'started', 'fixed', 'rejected'];
const SEVERITIES = ['minor', 'major', 'critical'];
const MONTHS = ['January', 'March', 'May', 'July', 'October', 'December'];

const MODELS = `[{Model kind=Bug

Status: required one of ${STATUSES.join(', ')}
Severity: required one of ${SEVERITIES.join(', ')}
Reporter: required text
Opened: required date
Hours: number
Component: page
}]

[{Model kind=Part

Shelf: text
Stock: required number
Price: number
}]`;

/** Adds 10,000 entities (pages, rows and annotated links), two models and 200 queries to a generated wiki. */
export function addEntities(wikiFolder: string): void {
  const files = readdirSync(wikiFolder)
    .filter((file) => file.endsWith('.txt'))
    .sort();
  const pages = files.map((file) => file.slice(0, -'.txt'.length));
  const additions = [
    ...times(COUNTS.bugPages, (n) => bug(n, pages)),
    ...times(COUNTS.partTables, partTable),
    ...times(COUNTS.todos, todo),
    ...times(COUNTS.queries, (n) => query(n, pages)),
    MODELS,
  ];
  if (files.length < COUNTS.bugPages) throw new Error(`The wiki needs at least ${COUNTS.bugPages} pages.`);
  for (const [at, markup] of additions.entries()) appendFileSync(join(wikiFolder, pick(files, at)), `\n${markup}\n`);
}

function bug(n: number, pages: readonly string[]): string {
  const properties = Object.entries({
    Kind: 'Bug',
    Status: pick(STATUSES, scatter(n, 1)),
    Severity: pick(SEVERITIES, scatter(n, 2)),
    Reporter: person(scatter(n, 3)),
    Opened: date(scatter(n, 4)),
    Hours: (scatter(n, 5) % 80) / 4,
    Component: `[${pick(pages, scatter(n, 6) % 100)}]`,
  });
  return properties.map(([name, value]) => (n % 2 ? `;${name}:${value}` : `[{SET ${name}='${value}'}]`)).join('\n');
}

function partTable(table: number): string {
  const rows = times(COUNTS.partsPerTable, (row) => {
    const n = table * COUNTS.partsPerTable + row;
    return `| Part ${n} | Shelf ${scatter(n, 1) % 60} | ${scatter(n, 2) % 500} | €${(scatter(n, 3) % 9999) / 100}`;
  });
  return ['%%kind-Part', '|| Name || Shelf || Stock || Price', ...rows, '/%'].join('\n');
}

function todo(n: number): string {
  return `Remember [job ${n}|TODO{responsible='${person(scatter(n, 1))}';deadline='${date(scatter(n, 2))}'}].`;
}

/** From one number to a few hundred rows. */
function query(n: number, pages: readonly string[]): string {
  const variant = Math.floor(n / 10);
  const [who, year] = [person(variant), 2000 + variant];
  const calls = [
    `kind=Bug where='Reporter = ${who} and Status != fixed' sort='Severity desc, Opened'`,
    `kind=Bug where='Opened = ${year}' form='Status, Reporter, Opened' sum=Hours`,
    `kind=Bug where='Opened >= ${year} and (Severity = critical or Hours > 15)' sort='Opened desc' max=20`,
    `kind=Bug where='Opened < ${year}' group=Status show=count sum=Hours`,
    `kind=Bug where='links to ${pick(pages, variant)}' columns='name, Status, Component'`,
    `kind=Part where='Shelf = Shelf ${variant}' sort=Price sum='Stock, Price'`,
    `kind=Part where='name contains ${variant + 10} and Stock < 250' show=count`,
    `kind=TODO where='responsible = ${who}' sort=deadline\n\n* [$name], by [{$deadline}]\n`,
    `kind=TODO where='deadline = ${year}' group=responsible`,
    `where='author = Author${variant}' sort='date desc' max=10`,
  ];
  return `[{Query ${pick(calls, n)}}]`;
}

function person(n: number): string {
  return `Author${n % 40}`;
}

function date(n: number): string {
  const [year, day] = [2000 + (n % 20), 1 + (Math.floor(n / 20) % 28)];
  const month = Math.floor(n / 560);
  return month % 2 ? `${day} ${pick(MONTHS, month >> 1)} ${year}` : `${year}-${1 + (month % 12)}-${day}`;
}

/** A fixed stand-in for a random number. */
function scatter(n: number, salt: number): number {
  const mixed = Math.imul(n * 8 + salt, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 8;
}

function pick<Item>(items: readonly Item[], n: number): Item {
  return items[n % items.length] as Item;
}

function times<Item>(count: number, make: (n: number) => Item): Item[] {
  return Array.from({ length: count }, (_, n) => make(n));
}
