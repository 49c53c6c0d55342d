import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { writeFiles } from './site.ts';

// Few paths, and many of them alike, so that random edits often meet.
const FOLDERS = ['sky', 'sky/deep', 'Sky', 'log'];
const PAGES = [
  'Home.md',
  'index.md',
  'Moon.md',
  'sky.md',
  'sky/index.md',
  'sky/Moon.md',
  'sky/deep/moon.creole',
  'log/Moon.md',
  'log/Star-chart.md',
  'Sky/Star chart.md',
  '_Sidebar.md',
  'sky/_Sidebar.md',
  '404.md',
  'history/Moon.md',
];
const FILES = ['map.png', 'sky/map.png', 'sky/deep/Map.png', 'log/map.png', 'log/plan.svg'];

const name = fc.constantFrom('Moon', 'moon', 'sky', 'sky/Moon', 'Star chart', '../Moon.md', 'deep/moon', 'Luna');
const word = fc.constantFrom('comet', 'Zenith', 'orbit');
const about = (...templates: ((name: string, word: string) => string)[]) =>
  fc.tuple(fc.constantFrom(...templates), name, word).map(([template, name, word]) => template(name, word));

/** A paragraph of a page. Every feature that lets one page depend on another, or on a file, has one here. */
export const paragraph = fc.oneof(
  about(
    (name) => `[[${name}]]`,
    (name, word) => `[[${name}|${word}]]`,
    (name, word) => `[[${word}|${name}]]`,
    (name) => `[[${name}|sky]]`,
    (name, word) => `[x](<${name}#${word}>) [[${name}#^id]]`,
    (name) => `![[${name}]]`,
    (name, word) => `![[${name}#${word}]]`,
  ),
  fc
    .constantFrom('Moon.md', 'sky/Moon.md', 'sky/map.png', '../index.md')
    .chain((file) => fc.constantFrom(`{{#include ${file}}}`, `--8<-- "${file}:-1"`)),
  fc.constantFrom('![](map.png)', '![[sky/map.png|20]]', '<img src="../map.png">', '[[plan.svg]]', '[{Index}]()'),
  about(
    (_, word) => `## ${word}`,
    (_, word) => `Some ${word} text. ^id`,
  ),
);

const opening = about(
  () => '',
  (_, word) => `# ${word}`,
  (_, word) => `---\ntitle: ${word}\ntags: [${word}]\n---`,
  (_, word) => `---\naliases: [Luna]\nredirect_from: /${word}/\n---`,
  (name) => `---\npermalink: /${name.replace('../', '')}\n---`,
  (_, word) => `---\nslug: ${word}\nredirect_from: [/tags/${word}.html, /history/Moon/, /files/map.png/]\n---`,
  () => '---\ndraft: true\n---',
  () => '---\nprivate: true\n---',
);
const text = fc
  .tuple(opening, fc.array(paragraph, { minLength: 1, maxLength: 4 }))
  .map((parts) => parts.flat().join('\n\n').trim());

export const startingFolders = fc
  .array(fc.tuple(fc.constantFrom(...PAGES, ...FILES), text), { minLength: 5, maxLength: 14 })
  .map((files) => ({ 'Keep.md': '[[Moon]] ![[map.png]]', ...Object.fromEntries(files) }));

const from = (paths: string[]) => fc.constantFrom(...paths);
export const folderEdit = fc.oneof(
  { weight: 3, arbitrary: fc.record({ append: from(PAGES), paragraph }) },
  { weight: 3, arbitrary: fc.record({ write: from([...PAGES, ...FILES]), text }) },
  fc.record({ remove: from([...PAGES, ...FILES, ...FOLDERS]) }),
  ...[PAGES, FILES, FOLDERS].map((paths) => fc.record({ move: from(paths), to: from(paths) })),
);

/** Changes a wiki of folders as its author would. */
export function applyToFolders(wiki: string, { append, paragraph, write, text, remove, move, to }) {
  const at = (file: string) => join(wiki, file);
  if (append)
    writeFiles(wiki, { [append]: `${existsSync(at(append)) ? readFileSync(at(append)) : ''}\n\n${paragraph}` });
  if (write) writeFiles(wiki, { [write]: text });
  if (remove) rmSync(at(remove), { recursive: true, force: true });
  if (move && existsSync(at(move)) && !existsSync(at(to)) && !to.startsWith(`${move}/`)) {
    mkdirSync(dirname(at(to)), { recursive: true });
    renameSync(at(move), at(to));
  }
}
