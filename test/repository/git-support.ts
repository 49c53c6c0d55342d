import { cpSync, rmSync } from 'node:fs';
import { Project } from '../support/site.ts';

/** Commits everything, and makes the repository first if there is none. */
export function commit(project: Project, date: string, subject = 'Edit', author = 'Ann') {
  project.git(['init', '-q']);
  project.git(['add', '-A', '--', '.', ':!dist', ':!.wikigen-cache']);
  project.git(['commit', '-q', '--allow-empty', '--allow-empty-message', '-m', subject], at(date, author));
  return project;
}

export const at = (date: string, author = 'Ann') => ({
  GIT_AUTHOR_NAME: author,
  GIT_AUTHOR_DATE: new Date(date).toISOString(),
  GIT_COMMITTER_DATE: new Date(date).toISOString(),
});

export function clone(project: Project, ...flags: string[]) {
  const copy = new Project();
  rmSync(copy.wiki, { recursive: true });
  copy.git(['clone', '-q', ...flags, `file://${project.root}`, '.']);
  return copy;
}

/** As `cp -r` would, which gives every file the present time. */
export function plainCopy(project: Project) {
  const copy = new Project();
  cpSync(project.wiki, copy.wiki, { recursive: true });
  return copy;
}

export const datesOf = (project: Project, page: string) =>
  project.page(page).versions.map(({ lastModified }) => lastModified?.replace(/(T00:00:00)?\.000Z$/, '') ?? null);

/** A folder as JSPWiki left it in 2007. */
export const original = () =>
  new Project({
    'Main.txt': 'three [notes.txt]\r\n',
    'OLD/Main/1.txt': 'one\r\n',
    'OLD/Main/2.txt': 'two\r\n',
    'OLD/Main/page.properties': '#Thu Mar 01 01:00:05 CET 2007\n1.author=Ann\n2.author=Bob\n3.author=Cy\n',
    'Main-att/notes.txt-dir/1.txt': 'old\r\nnotes\r\n',
    'Main-att/notes.txt-dir/2.txt': 'new\r\nnotes\r\n',
    'Main-att/notes.txt-dir/attachment.properties': '#Tue May 01 00:00:05 UTC 2007\n1.author=Ann\n2.author=Ann\n',
    'K%C3%A4se+2.txt': 'no sidecar\r\n',
  }).date({
    'Main.txt': '2007-03-01',
    'OLD/Main/1.txt': '2007-01-01',
    'OLD/Main/2.txt': '2007-02-01',
    'OLD/Main/page.properties': '2007-03-01T00:00:05Z',
    'Main-att/notes.txt-dir/1.txt': '2007-04-01',
    'Main-att/notes.txt-dir/2.txt': '2007-05-01',
    'Main-att/notes.txt-dir/attachment.properties': '2007-05-01T00:00:05Z',
    'K%C3%A4se+2.txt': '2007-06-01T12:00:00.250Z',
  });

/** The lines that the diff on a version's page shows as added and as removed. */
export function changedLines(html: string) {
  const linesOf = (kind: string) =>
    Array.from(html.matchAll(new RegExp(`<tr class="${kind}[^>]*>(?:<td>\\d*</td>){2}(.*?)</tr>`, 'g')), ([, cell]) =>
      cell.replace(/<a class="move-link".*?<\/a>|<[^>]*>/g, ''),
    );
  return { added: linesOf('added'), removed: linesOf('removed') };
}

/** The author that a line view names for each line. */
export function creditedAuthors(html: string) {
  return [...html.matchAll(/<div style="--recency.*?\/authors\/[^>]*>(.*?)<.*?<ol(.*?)<\/ol>/gs)].flatMap(
    ([, author, lines]) => lines.match(/<li>/g).map(() => author),
  );
}
