import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { CONFIG_FILE } from '../../config/config-file.ts';
import { packagePath } from '../../support/package.ts';
import { messageOf, WikigenError } from '../../support/problems.ts';
import type { Findings } from './findings.ts';
import { githubWorkflow } from './github-workflow.ts';
import { gitlabWorkflow } from './gitlab-workflow.ts';
import { hasUsableDependency, PACKAGE_JSON, packWikigen, TARBALL } from './installation.ts';
import { GITHUB_WIKI_FOLDER, type InitOptions, type Project, readProject } from './project.ts';
import { githubReviewWorkflow } from './review-jobs.ts';
import type { Workflow } from './workflow.ts';

export interface InitResult {
  /** Each file is named relative to the project's folder. */
  readonly files: readonly { readonly name: string; readonly outcome: 'created' | 'extended' | 'kept' }[];
  readonly findings: Findings | undefined;
  /** The commands that the owner runs next, in the project's folder. */
  readonly nextCommands: readonly string[];
}

type Outcome = InitResult['files'][number];

/** Adds what is missing to a project's folder. It replaces no file, and adds no page to a wiki that has some. */
export function initProject(folder: string, options: InitOptions): InitResult {
  const project = readProject(folder, options);
  const hadPackage = existsSync(join(folder, 'package.json'));
  const isInstalled = hasUsableDependency(folder, options.workflow !== undefined);
  const add = (name: string, content: () => string | Buffer): Outcome => createIfMissing(folder, name, content);
  const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

  const files = [
    add(CONFIG_FILE, () => json({ $schema: './node_modules/wikigen/lib/config.schema.json', ...project.config })),
    addIgnoreRules(project, options),
    add('package.json', () => json(PACKAGE_JSON)),
  ];
  if (!isInstalled) files.push(add(TARBALL, packWikigen));
  if (project.needsPages) {
    for (const page of readdirSync(packagePath('starter', 'content'))) {
      files.push(add(`${project.wiki}/${page}`, () => readFileSync(packagePath('starter', 'content', page))));
    }
  } else if (project.wiki !== '.' && existsSync(join(folder, project.wiki))) {
    files.push({ name: `${project.wiki}/`, outcome: 'kept' });
  }
  for (const { file, text } of workflowsOf(project, options))
    files.push(add(relative(folder, join(project.repositoryRoot, file)), () => text));

  const install = hadPackage ? `npm install --save-dev ./${TARBALL}` : 'npm install';
  const { findings } = project;
  const run = (command: string): string =>
    `${hadPackage ? join('node_modules', '.bin', 'wikigen') : 'npm run'} ${command}`;
  const needsClone = options.workflow === 'github-wiki' && !existsSync(join(folder, GITHUB_WIKI_FOLDER));
  const clone = `git clone https://github.com/OWNER/REPOSITORY.wiki.git ${GITHUB_WIKI_FOLDER}`;
  const nextCommands = [
    !isInstalled && install,
    needsClone && clone,
    findings?.generator && run('check'),
    run('watch'),
  ];
  return { files, findings, nextCommands: nextCommands.filter((command) => typeof command === 'string') };
}

/** A GitHub wiki has no pull requests to review. */
function workflowsOf(project: Project, { workflow }: InitOptions): Workflow[] {
  if (workflow === undefined) return [];
  if (workflow === 'gitlab-pages') return [gitlabWorkflow(project)];
  return [githubWorkflow(project, workflow), ...(workflow === 'github-pages' ? [githubReviewWorkflow(project)] : [])];
}

function createIfMissing(folder: string, name: string, content: () => string | Buffer): Outcome {
  const file = join(folder, name);
  if (existsSync(file)) return { name, outcome: 'kept' };
  writing(file, () => writeFileSync(file, content(), { flag: 'wx' }));
  return { name, outcome: 'created' };
}

/** The cache holds the names of withheld pages, so an existing .gitignore gets the lines that it lacks. */
function addIgnoreRules({ folder, out, cache }: Project, { workflow }: InitOptions): Outcome {
  const name = '.gitignore';
  const file = join(folder, name);
  const generated = ['node_modules', out, cache, workflow === 'github-wiki' ? GITHUB_WIKI_FOLDER : null];
  const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
  const listed = text.split('\n').map((line) => line.trim().replace(/^\/|\/$/g, ''));
  const lines = generated.flatMap((path) => (path === null || listed.includes(path) ? [] : `/${path}/\n`)).join('');
  if (!existsSync(file) || lines === '') return createIfMissing(folder, name, () => lines);
  writing(file, () => appendFileSync(file, /[^\n]$/.test(text) ? `\n${lines}` : lines));
  return { name, outcome: 'extended' };
}

function writing(file: string, write: () => void): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    write();
  } catch (thrown) {
    const message = `It cannot be written (${messageOf(thrown)}). Mend that, and try again.`;
    throw new WikigenError('write-failed', file, message);
  }
}
