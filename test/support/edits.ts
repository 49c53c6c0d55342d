import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { pageFileName } from '../../src/repository/layouts/jspwiki-files.ts';
import { writeFiles } from './site.ts';

// Few names, and some of them near each other, so that random edits often meet.
const NAMES = ['Main', 'Moon', 'Moons', 'MOON', 'Star chart', 'StarChart', 'Käse', 'LeftMenu', 'Bug one'];
const name = fc.constantFrom(...NAMES);
const word = fc.constantFrom('comet', 'nebula', 'Zenith', '星雲', 'orbit');
const about = (...templates: ((name: string, word: string) => string)[]) =>
  fc.tuple(fc.constantFrom(...templates), name, word).map(([template, name, word]) => template(name, word));

/** A line of a page. Every feature that lets one page depend on another has a line here. */
export const line = fc.oneof(
  {
    weight: 4,
    arbitrary: about(
      (_, word) => `Some ${word} text.`,
      (_, word) => `!! ${word}`,
      (name) => `[${name}]`,
      (name) => `[${name.toLowerCase()}]`,
      (name, word) => `[${name}#${word}]`,
      (name) => `[${name}/file.txt] [file.txt]`,
    ),
  },
  about(
    (name) => `[{Alias name='${name}, Nickname'}]`,
    (name) => `[{SET alias='${name}'}]`,
    () => '[Nickname]',
  ),
  about(
    () => '[{ALLOW view Ann}]',
    () => '[{ALLOW view All}]',
  ),
  about(
    (name) => `[{InsertPage page='${name}'}]`,
    (name) => `[{ReferringPages page='${name}'}] [{ReferredPages page='${name}' depth=2}]`,
    () => '[{Index}] [{$totalpages}]',
    () => '[{RecentChanges}] [{CurrentTime}]',
    () => '[{UnusedPages}] [{UndefinedPages}]',
    () => '[{TableOfContents}] [{ReferringPages}]',
    (_, word) => `[{Tag ${word}}] [{Search query=${word}}]`,
    (name, word) => `[{If page='${name}' contains='${word}'\n\n${word} is there\n}]`,
    (name) => `%%category [${name}]/%`,
  ),
  about(
    (name, word) => `;Kind:Bug\n;Status:${word}\n;Fixer:[${name}]`,
    (name, word) => `%%kind-Bug\n|| Name || Status\n| ${name} | ${word}\n/%`,
    (name, word) => `[${word}|Bug{Status='${word}';Fixer='${name}'}]`,
    (_, word) => `[{Query kind=Bug where='Status != ${word}'}]`,
    () => '[{Query kind=Bug group=Status show=count}]',
  ),
);

export const edit = fc.record({
  kind: fc.constantFrom(
    'append',
    'append',
    'append',
    'replace',
    'save',
    'save',
    'delete',
    'rename',
    'attach',
    'detach',
    'forget',
    'respell',
  ),
  name,
  other: name,
  line,
});

export const startingWiki = fc.array(fc.tuple(name, fc.array(line, { maxLength: 4 })), { minLength: 3, maxLength: 8 });

export function filesOf(pages) {
  return {
    'Keep.txt': '[Moon]',
    ...Object.fromEntries(pages.map(([name, lines]) => [`${pageFileName(name)}.txt`, lines.join('\n')])),
  };
}

/** Changes a wiki folder as an editor or JSPWiki would. */
export function apply(wiki: string, { kind, name, other, line }) {
  const [stem, otherStem] = [pageFileName(name), pageFileName(other)];
  const at = (file: string) => join(wiki, file);
  const read = (file: string) => (existsSync(at(file)) ? readFileSync(at(file), 'utf8') : '');
  const partsOf = (stem: string) => [`${stem}.txt`, `OLD/${stem}`, `${stem}-att`];
  const save = (stem: string, text: string, note: string) => {
    const sidecar = read(`OLD/${stem}/page.properties`) || '1.author=Ann\n';
    const latest = sidecar.match(/\.author/g).length;
    writeFiles(wiki, {
      [`OLD/${stem}/${latest}.txt`]: read(`${stem}.txt`),
      [`${stem}.txt`]: text,
      [`OLD/${stem}/page.properties`]: `${sidecar}${latest + 1}.author=Bob\n${latest + 1}.changenote=${note}\n`,
    });
  };
  const actions = {
    append: () => writeFiles(wiki, { [`${stem}.txt`]: `${read(`${stem}.txt`)}\n${line}` }),
    replace: () => {
      writeFileSync(at(`${stem}.tmp`), line);
      renameSync(at(`${stem}.tmp`), at(`${stem}.txt`));
    },
    save: () => save(stem, line, 'edited'),
    delete: () => {
      for (const part of partsOf(stem)) rmSync(at(part), { recursive: true, force: true });
    },
    rename: () => {
      if (!existsSync(at(`${stem}.txt`)) || partsOf(otherStem).some((part) => existsSync(at(part)))) return;
      for (const [index, part] of partsOf(stem).entries())
        if (existsSync(at(part))) renameSync(at(part), at(partsOf(otherStem)[index]));
      save(otherStem, read(`${otherStem}.txt`), `${name} ==> ${other}`);
    },
    attach: () => {
      const folder = at(`${stem}-att/file.txt-dir`);
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, `${readdirSync(folder).length + 1}.txt`), line);
    },
    detach: () => rmSync(at(`${stem}-att`), { recursive: true, force: true }),
    forget: () => rmSync(at(`OLD/${stem}/1.txt`), { force: true }),
    respell: () =>
      writeFiles(wiki, { [`${stem}.properties`]: `markup.syntax=${line.length % 2 ? 'markdown' : 'creole'}` }),
  };
  actions[kind]();
}

/** The files of a JSPWiki page with so many versions. */
export function longHistory(name: string, versions: number) {
  const numbers = Array.from({ length: versions }, (_, at) => at + 1);
  return {
    ...Object.fromEntries(numbers.slice(0, -1).map((number) => [`OLD/${name}/${number}.txt`, `Text ${number}.`])),
    [`OLD/${name}/page.properties`]: numbers.map((number) => `${number}.author=Ann\n`).join(''),
    [`${name}.txt`]: `Text ${versions}.`,
  };
}
