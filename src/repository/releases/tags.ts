import { compareText } from '../../support/collections.ts';
import { type Checkout, git } from '../history/git.ts';

export interface Tag {
  readonly name: string;
  readonly commit: string;
  /** Of an annotated tag, or else of its commit. */
  readonly date: number;
}

/** The tags that match any of the patterns, as `git tag --list` reads them, and that lead to a commit. In version order. */
export function readTags({ folder }: Checkout, patterns: readonly string[]): Tag[] {
  const format = '--format=%(refname:strip=2) %(objectname) %(creatordate:unix)';
  const listed = linesOf(git(folder, ['tag', '--list', '--no-column', format, '--', ...patterns]));
  const tags = listed.map((line) => line.split(' '));
  const requests = tags.map(([, id]) => `${id}^{commit}\n`).join('');
  const commits = linesOf(git(folder, ['cat-file', '--batch-check=%(objectname)'], requests));
  return tags
    .map(([name = '', , seconds], at) => ({ name, commit: commits[at] ?? '', date: Number(seconds) * 1000 }))
    .filter(({ commit }) => !commit.endsWith(' missing'))
    .sort((a, b) => compareVersions(a.name, b.name));
}

/** Numbers count by their value, and `1.0-rc1` and `1.0b2` come before `1.0`, as `1.0.post1` comes after it. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [partsOf(a), partsOf(b)];
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const [one = '', other = ''] = [left[at], right[at]];
    const order = rankOf(one) - rankOf(other) || Number(one) - Number(other) || compareText(one, other);
    if (order !== 0) return order;
  }
  return compareText(a, b);
}

/** A project may have begun or ceased to write a `v`. */
function partsOf(name: string): string[] {
  const parts = name.toLowerCase().match(/\d+|[^\d\p{P}]+/gu) ?? [];
  return parts.filter((part) => part !== 'v').map((part) => part.replace(/^0+(?=\d)/, ''));
}

/** The empty part is the end of a name. */
function rankOf(part: string): number {
  if (/^\d/.test(part)) return 3;
  if (/^(?:post|patch|p|hotfix|\+.*)$/.test(part)) return 2;
  return part === '' ? 1 : 0;
}

function linesOf(printed: Buffer): string[] {
  return printed.toString().split('\n').slice(0, -1);
}
