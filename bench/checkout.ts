// Times everyday builds of a real project's documentation, in clones of its checkout.
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isInstalled, type Run, run, timeWikigenWatch, wikigen } from './measure.ts';

export const MKDOCS_CASE = 'MkDocs Material, the current pages';

/** wikigen does not trust the times of younger files. In CI, installing it takes longer than this. */
const SETTLE_MS = 2100;
const EDITS_IN_WATCH = 5;
const MKDOCS_EXTENSIONS = [
  ...['admonition', 'attr_list', 'footnotes', 'md_in_html', 'toc'],
  ...['pymdownx.details', 'pymdownx.highlight', 'pymdownx.superfences', 'pymdownx.tabbed'],
];

const git = (cwd: string, ...args: string[]): string =>
  execFileSync('git', args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });

/** The cases by their titles, with MkDocs first if it is installed. `fresh` makes an empty folder. */
export async function measureCheckout(docs: string, fresh: () => string): Promise<Map<string, Run>> {
  const folder = git(docs, 'rev-parse', '--show-prefix').trim();
  const wiki = join('project', folder);
  const full = ['build', wiki, '--history', 'git'];
  const runs = new Map<string, Run>();

  const first = await cloneInto(fresh(), git(docs, 'rev-parse', '--show-toplevel').trim());
  if (isInstalled('mkdocs')) runs.set(MKDOCS_CASE, mkdocs(join(first, wiki), fresh()));
  runs.set('The current pages', wikigen(['build', wiki, '--out', 'current', '--no-cache'], first));
  runs.set('Every version and diff', wikigen(full, first));
  runs.set('The same again, with nothing changed', wikigen(full, first));

  const page = join(wiki, mostEditedPage(join(first, wiki)));
  appendFileSync(join(first, page), '\nOne more sentence.\n');
  const identity = ['-c', 'user.name=Ann', '-c', 'user.email=ann@example.org'];
  git(join(first, 'project'), ...identity, 'commit', '--quiet', '--all', '--message', 'Add a sentence');
  const next = fresh();
  for (const kept of ['dist', '.wikigen-cache']) cpSync(join(first, kept), join(next, kept), { recursive: true });
  await cloneInto(next, join(first, 'project'));
  runs.set('The next commit, in a fresh clone with the site and cache restored', wikigen(full, next));

  const seconds = await timeWikigenWatch(full.slice(1), next, Array(EDITS_IN_WATCH).fill(join(next, page)));
  return runs.set('One edit in `watch`, until the reload', { seconds, peakMegabytes: 0 });
}

async function cloneInto(folder: string, checkout: string): Promise<string> {
  git(folder, 'clone', '--quiet', checkout, 'project');
  await sleep(SETTLE_MS);
  return folder;
}

/** MkDocs gets a configuration of ours, without plugins or hooks, so that none of the project's code runs. */
function mkdocs(docs: string, cwd: string): Run {
  const config = { site_name: 'Docs', docs_dir: docs, theme: 'material', plugins: [] };
  writeFileSync(join(cwd, 'mkdocs.yml'), JSON.stringify({ ...config, markdown_extensions: MKDOCS_EXTENSIONS }));
  return run('mkdocs', ['build', '--quiet'], cwd);
}

function mostEditedPage(wiki: string): string {
  const edits = new Map<string, number>();
  for (const file of git(wiki, 'log', '-z', '--format=', '--name-only', '--relative', '--', '*.md').split('\0'))
    edits.set(file, (edits.get(file) ?? 0) + 1);
  const ranked = [...edits].sort(([, a], [, b]) => b - a).map(([file]) => file);
  const page = ranked.find((file) => file !== '' && existsSync(join(wiki, file)));
  if (page === undefined) throw new Error(`${wiki} has no committed Markdown page.`);
  return page;
}
