import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import glob from 'fast-glob';
import { Project } from '../support/site.ts';
import { at } from './git-support.ts';

/** Each page's first line names it, whatever its file is called. Only `c` is ever closed. */
export const PAGES = ['a', 'b', 'c'];
export const SECRET = 'qzsecret';
const RULE = `[{ALLOW view Staff}]() ${SECRET}`;
const BRANCHES = ['main', 'one', 'two'];

/** What someone does next, on which branch and to which page. `choice` picks a line, a branch or a way to resolve. */
export const step = fc.record({
  action: fc.constantFrom(
    ...['add', 'add', 'change', 'change', 'remove', 'revert', 'rename', 'move', 'close'],
    ...['merge', 'merge', 'merge', 'merge'],
  ),
  branch: fc.constantFrom(...BRANCHES),
  page: fc.constantFrom(...PAGES),
  choice: fc.noBias(fc.nat(11)),
});

/** A repository in which every commit has an author of its own, and every line a text of its own. */
export class RandomHistory extends Project {
  /** The commits that edited each page, apart from merges and from those that left it closed. */
  readonly edits = new Map(PAGES.map((page) => [page, []]));
  #count = 0;

  constructor() {
    super();
    this.git(['init', '-q']);
    for (const page of PAGES)
      this.#save(`${page}.md`, [`Page ${page}`, ...Array.from({ length: 14 }, () => this.#line())]);
    this.#commit();
    for (const branch of BRANCHES.slice(1)) this.git(['branch', branch]);
  }

  take({ action, branch, page, choice }) {
    this.git(['checkout', '-q', branch]);
    if (action === 'merge') return this.#merge(BRANCHES.filter((other) => other !== branch)[choice % 2], page, choice);
    const edited = action === 'close' ? 'c' : page;
    const [file] = this.filesOf(edited);
    const before = this.#lines(file);
    if (action === 'rename') this.#move(file, join(dirname(file), `${page}${++this.#count}.md`));
    else if (action === 'move') this.#move(file, `folder${++this.#count}/${file.split('/').at(-1)}`);
    else this.#save(file, this.#edited(action, file, before, choice));
    const after = this.#lines(this.filesOf(edited)[0]);
    const id = this.#commit();
    if ((action === 'rename' || `${after}` !== `${before}`) && !after.includes(RULE)) this.edits.get(edited).push(id);
  }

  filesOf(page) {
    return glob.sync('**/*.md', { cwd: this.wiki }).filter((file) => this.#lines(file).includes(`Page ${page}`));
  }

  #edited(action, file, lines, choice) {
    const place = 1 + (choice % Math.min(lines.length - 1, 6));
    if (action === 'close') return lines.includes(RULE) ? lines.filter((line) => line !== RULE) : [...lines, RULE];
    if (action === 'add') return lines.toSpliced(choice % 3 ? place : lines.length, 0, this.#line());
    if (action === 'change') return lines.with(place, this.#line());
    if (action === 'remove') return lines.toSpliced(place, 1);
    const log = this.git([
      'log',
      '-1',
      '--raw',
      '--no-abbrev',
      '--format=',
      '--diff-filter=M',
      '--',
      `content/${file}`,
    ]);
    return log === ''
      ? lines
      : this.git(['cat-file', 'blob', log.split(' ')[2]])
          .trimEnd()
          .split('\n');
  }

  #merge(other, page, choice) {
    const strategy = [[], [], [], ['-X', 'ours'], ['-X', 'theirs'], ['-s', 'ours']][choice >> 1];
    try {
      if (this.git(['merge', '--no-ff', '--no-commit', ...strategy, other]).includes('up to date')) return;
    } catch (thrown) {
      if (!`${thrown.stdout}`.includes('CONFLICT')) throw thrown;
    }
    for (const each of PAGES) {
      const [file, ...twins] = this.filesOf(each);
      for (const twin of twins) rmSync(join(this.wiki, twin));
      const bothSides = [...new Set(this.#lines(file))].filter((line) => !/^[<=>|]{7}/.test(line));
      this.#save(file, each === page && choice < 2 ? bothSides.with(-2, this.#line()) : bothSides);
    }
    this.#commit();
  }

  #move(from, to) {
    mkdirSync(dirname(join(this.wiki, to)), { recursive: true });
    this.git(['mv', `content/${from}`, `content/${to}`]);
  }

  #line() {
    const count = ++this.#count;
    return `l${count} has ${[3, 5, 7, 11].map((factor) => `w${count * factor}x${factor}`).join(' ')}`;
  }

  #lines(file) {
    return readFileSync(join(this.wiki, file), 'utf8').trimEnd().split('\n');
  }

  #save(file, lines) {
    this.write({ [file]: `${lines.join('\n')}\n` });
  }

  /** Dates are in no order, as after a rebase or with a wrong clock. */
  #commit() {
    const count = ++this.#count;
    const date = new Date(Date.UTC(2020, 0, 1 + ((count * 37) % 101)));
    this.git(['add', '-A', 'content']);
    this.git(['commit', '-q', '--allow-empty', '-m', `Commit ${count}`], at(date.toISOString(), `Author${count}`));
    return this.git(['rev-parse', 'HEAD']).trim();
  }
}
