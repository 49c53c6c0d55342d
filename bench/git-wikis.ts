// Wikis in the `folders` layout, made from the Markdown pages that Hugo gets.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';

const TOP_FOLDERS = 20;
const SUB_FOLDERS = 5;
const FIRST_COMMIT_SECONDS = 1_500_000_000;

/** The first `most` pages by their paths in two levels of folders, with relative links between them. */
function nestedPages(hugoContent: string, most = Number.POSITIVE_INFINITY): Map<string, string> {
  const files = readdirSync(hugoContent).sort().slice(0, most);
  const paths = files.map(
    (file, at) => `part-${at % TOP_FOLDERS}/topic-${Math.floor(at / TOP_FOLDERS) % SUB_FOLDERS}/${file}`,
  );
  const byName = new Map(paths.map((path) => [posix.basename(path, '.md').toLowerCase(), path]));
  return new Map(
    paths.map((path) => {
      const linkTo = (_: string, name: string): string =>
        `](${posix.relative(posix.dirname(path), byName.get(name) ?? path)})`;
      return [path, readFileSync(join(hugoContent, posix.basename(path)), 'utf8').replace(/\]\(\/(\w+)\/\)/g, linkTo)];
    }),
  );
}

export function writeNestedWiki(hugoContent: string, folder: string): void {
  for (const [path, text] of nestedPages(hugoContent)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** A checkout in which each commit adds one page, or one sentence to a page. */
export function writeGitWiki(hugoContent: string, folder: string, size: { pages: number; commits: number }): void {
  const pages = nestedPages(hugoContent, size.pages);
  const paths = [...pages.keys()];
  const data = (text: string): string => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const commits = Array.from({ length: size.commits }, (_, number) => {
    const path = paths[number % paths.length] as string;
    const text = `${pages.get(path)}\nSentence number ${number}.\n`;
    pages.set(path, text);
    const who = `Member${number % 40} <member@example.org> ${FIRST_COMMIT_SECONDS + number * 3600} +0000`;
    return `commit refs/heads/main\ncommitter ${who}\n${data(`Edit ${number}`)}M 100644 inline ${path}\n${data(text)}`;
  });
  const git = (args: string[], input?: string): unknown => execFileSync('git', args, { cwd: folder, input });
  git(['init', '--quiet', '--initial-branch=main']);
  git(['fast-import', '--quiet'], commits.join(''));
  git(['checkout', '--quiet', 'main']);
}
