import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { parse } from 'yaml';
import { TARBALL } from '../../src/commands/init/installation.ts';
import { commit } from '../repository/git-support.ts';
import { need, symlink } from '../support/needs.ts';
import { CLI, Project, readFiles, tempFolder, wikigen, writeFiles } from '../support/site.ts';
import { test } from '../support/test.ts';

const GITHUB = '.github/workflows/wiki.yml';
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

async function init(folder, ...args) {
  const { status, stdout, stderr } = await wikigen(['init', ...args], folder);
  assert.is(status, 0, stderr);
  return stdout;
}

/** Runs a workflow's commands as its runner would, with this checkout's wikigen in place of what `npm ci` installs. */
function runCommands(commands, cwd, project, env) {
  mkdirSync(join(project, 'node_modules/.bin'), { recursive: true });
  need('posix');
  symlink(CLI, join(project, 'node_modules/.bin/wikigen'));
  assert.ok(commands.includes('npm ci'));
  const script = commands.filter((command) => command !== 'npm ci').join('\n');
  execFileSync(need('sh'), ['-ec', script], { cwd, env: { ...process.env, ...env }, stdio: 'pipe' });
}

/** Lints the workflow and runs it. Returns it with the folder that it would upload, and those that it would cache. */
function runGithubWorkflow(root) {
  const lint = spawnSync(need('actionlint'), ['-oneline', GITHUB], { cwd: root, encoding: 'utf8' });
  assert.is(lint.status, 0, lint.stdout + lint.stderr);
  const temp = tempFolder();
  const workflow = parse(
    read(root, GITHUB)
      .replace(/\$\{\{ runner\.temp \}\}/g, temp)
      .replace(/\$\{\{ steps\.pages\.outputs\.base_url \}\}/, 'https://ann.example/wiki'),
  );
  const { steps, defaults } = workflow.jobs.publish;
  const cwd = join(root, defaults?.run['working-directory'] ?? '');
  const commands = steps.flatMap(({ run }) => run ?? []);
  runCommands(commands, cwd, cwd, { RUNNER_TEMP: temp });
  const inputsOf = (action) => steps.findLast(({ uses }) => uses?.startsWith(`actions/${action}@`))?.with;
  const absolute = (path) => (path.startsWith(temp) ? path : join(root, path));
  const cached = inputsOf('cache')?.path.trim().split('\n').map(absolute) ?? [];
  assert.ok(cached.every(existsSync), String(cached));
  return { workflow, inputsOf, cached, site: absolute(inputsOf('upload-pages-artifact').path) };
}

test('it starts a wiki that builds without a warning, and a second run changes nothing', async () => {
  const root = tempFolder();
  assert.match(await init(root, 'new', '--title', 'Ours'), 'Next, in new:\n  npm install\n  npm run watch\n');
  const folder = join(root, 'new');
  assert.not(existsSync(join(folder, '.github')));
  assert.is((await wikigen(['build', '--strict'], folder)).status, 0);
  assert.match(read(folder, 'dist/index.html'), 'Ours');

  writeFiles(folder, { 'content/Main.txt': 'Edited.' });
  const before = readFiles(folder);
  assert.not.match(await init(folder, '--title', 'Theirs'), /Created|Added/);
  assert.equal(readFiles(folder), before);
});

test('in an existing project it adds only what is missing, and keeps the name that the wiki has', async () => {
  const site = new Project({ 'Main.txt': 'x', 'jspwiki-custom.properties': 'jspwiki.applicationName=Old name' });
  const manifest = '{ "devDependencies": { "wikigen": "^0.1.0" } }';
  writeFiles(site.root, { '.gitignore': '*.log\r\ndist', 'package.json': manifest, 'node_modules/wikigen/x': '' });
  // A version range would fetch whatever the registry has under the name.
  assert.match(await init(site.root), /npm install --save-dev \.\/wikigen-[\d.]+\.tgz/);
  assert.is(read(site.root, 'package.json'), manifest);
  assert.is(read(site.root, '.gitignore'), '*.log\r\ndist\n/node_modules/\n/.wikigen-cache/\n');
  assert.is(readFiles(site.wiki).size, 2);
  assert.match((await site.build()).read('index.html'), 'Old name');
});

test('a dependency on a clone is good enough, until CI has to reach it', async () => {
  const site = new Project({ 'Main.txt': 'x' });
  const manifest = '{ "devDependencies": { "wikigen": "git+file:///home/ann/wikigen" } }';
  writeFiles(site.root, { 'package.json': manifest, 'node_modules/wikigen/x': '' });
  assert.not.match(await init(site.root), '.tgz');
  assert.match(await init(site.root, '--github-pages'), 'npm install --save-dev ./wikigen-');
});

test("GitHub's workflow follows the configuration, the branch and the project's place in the repository", async () => {
  const site = new Project();
  site.git(['init', '--initial-branch', 'trunk']);
  const config = { wiki: 'pages', out: './public site/', cache: 'tmp/cache', baseUrl: 'https://wiki.example/' };
  writeFiles(site.root, { 'book/wikigen.config.json': JSON.stringify(config), 'book/pages/Main.txt': 'x' });
  await init(site.root, 'book', '--github-pages');

  const { workflow, inputsOf, cached, site: uploaded } = runGithubWorkflow(site.root);
  assert.equal(workflow.on.push.branches, ['trunk']);
  assert.equal(inputsOf('checkout'), { 'fetch-depth': 0, lfs: true });
  assert.equal(cached, [join(site.root, 'book/tmp/cache'), join(site.root, 'book/public site')]);
  assert.match(read(uploaded, 'sitemap.xml'), 'https://wiki.example/');

  rmSync(join(site.root, GITHUB));
  site.git(['symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/release/stable']);
  await init(site.root, 'book', '--github-pages');
  assert.equal(parse(read(site.root, GITHUB)).on.push.branches, ['release/stable']);
});

test('a folder that is itself a wiki gets no starter pages, and is built outside itself', async () => {
  const { wiki } = new Project({ 'Main.txt': 'Our own page.' });
  await init(wiki, '--github-pages');
  assert.not(existsSync(join(wiki, 'content')));
  assert.match(read(runGithubWorkflow(wiki).site, 'index.html'), 'Our own page.');
  const { status, stderr } = await wikigen(['build', '--strict'], wiki);
  assert.is(status, 0, stderr);
});

test("the workflow for a repository's GitHub wiki runs on each edit, and builds the wiki's own checkout", async () => {
  const root = tempFolder();
  await init(root, '--github-wiki');
  assert.not(existsSync(join(root, 'content')));
  writeFiles(root, { 'github-wiki/Home.md': 'From the wiki.' });
  const { workflow, inputsOf, site } = runGithubWorkflow(root);
  assert.ok('gollum' in workflow.on);
  assert.match(inputsOf('checkout').repository, /github\.repository \}\}\.wiki$/);
  assert.is(inputsOf('checkout').path, 'github-wiki');
  assert.match(read(site, 'wiki/Home.html'), 'From the wiki.');
  assert.match(read(site, 'sitemap.xml'), 'https://ann.example/wiki/');
  assert.match(read(root, '.gitignore'), '/github-wiki/');
});

test("GitLab's pipeline publishes the folder that it builds, from inside the checkout", async () => {
  for (const config of [{ out: 'site' }, { out: '../elsewhere', cache: false }]) {
    const site = new Project();
    site.git(['init']);
    writeFiles(site.root, { "Ann's/wikigen.config.json": JSON.stringify(config) });
    await init(site.root, "Ann's", '--gitlab-pages');
    const job = parse(read(site.root, '.gitlab-ci.yml'))['publish-wiki'];
    runCommands(job.script, site.root, join(site.root, "Ann's"), { CI_PAGES_URL: 'https://ann.example/wiki' });
    assert.match(read(join(site.root, job.pages.publish), 'sitemap.xml'), 'https://ann.example/wiki/');
    assert.equal(job.cache?.paths, config.cache === false ? undefined : ["Ann's/.wikigen-cache", "Ann's/site"]);
  }
});

const MKDOCS_PROJECT = {
  'mkdocs.yml': 'site_name: Tool\nsite_url: https://tool.example/\nplugins: [search, mkdocstrings]',
  'docs/index.md': 'Our own page.',
  'docs/guide/setup.md': 'Setup.',
  'docs/CNAME': 'tool.example',
};

function folderWith(files) {
  const folder = join(tempFolder(), 'tool');
  writeFiles(folder, files);
  return folder;
}

function configIn(folder) {
  const { $schema, ...config } = JSON.parse(read(folder, 'wikigen.config.json'));
  return config;
}

test("it finds a generator's pages, says what comes over, and GitHub's workflow publishes them where they were", async () => {
  const root = folderWith(MKDOCS_PROJECT);
  const said = await init(root, '--github-pages');
  assert.match(said, 'Found the pages in docs/, written for mkdocs.');
  assert.match(said, 'Keep mkdocs.yml, which each build reads for: title, address (https://tool.example/).');
  assert.match(said, '  - plugins (mkdocstrings)\n');
  assert.equal(configIn(root), { wiki: 'docs', urls: 'directory' });
  assert.not(existsSync(join(root, 'content')));
  const { site } = runGithubWorkflow(root);
  assert.match(read(site, 'guide/setup/index.html'), 'Setup.');
  assert.is(read(site, 'CNAME'), 'tool.example');
});

test("GitLab's pipeline publishes a site at the checkout's top, under the address in its settings", async () => {
  const root = folderWith({ '_config.yml': 'url: https://tool.example', 'index.md': 'x', 'about.md': 'About.' });
  await init(root, '--gitlab-pages');
  const job = parse(read(root, '.gitlab-ci.yml'))['publish-wiki'];
  runCommands(job.script, root, root, { CI_PAGES_URL: 'https://ann.example/wiki' });
  assert.match(read(join(root, job.pages.publish), 'about.html'), 'href="https://tool.example/about.html"');
});

test('it finds the pages wherever projects keep them', async () => {
  const atTop = { wiki: '.', out: '../tool-site', cache: '../tool-cache' };
  const cases = [
    [['book/book.toml', 'book/src/a.md', 'docs/b.md'], { wiki: 'book/src', urls: 'file' }],
    [['docs/a/b.md', 'tests/one/mkdocs.yml', 'tests/one/docs/a.md'], { wiki: 'docs' }],
    [['docs/a.md', 'dist/tool.whl'], { wiki: 'docs', out: 'wikigen-site' }],
    [['wiki/Main.txt'], { wiki: 'wiki' }],
    [['Vault/.obsidian/app.json', 'Vault/a.md'], { wiki: 'Vault' }],
    [['.obsidian/app.json', 'docs/a.md'], atTop],
    [['README.md', 'Apples.md', 'Pears.md'], atTop],
    [['README.md', 'CHANGELOG.md', 'design.md', 'main.c', 'docs/logo.png'], { title: 'My wiki', language: 'en' }],
  ];
  for (const [names, expected] of cases) {
    // With a tarball in place, init need not pack one.
    const root = folderWith(Object.fromEntries([...names, TARBALL].map((name) => [name, ''])));
    await init(root);
    assert.equal(configIn(root), expected, String(names));
    assert.is(existsSync(join(root, 'content')), !('wiki' in expected));
  }
});

test('--history git goes into a new configuration with a word on what it publishes, and cannot change an old one', async () => {
  const root = folderWith({ ...MKDOCS_PROJECT, [TARBALL]: '' });
  assert.match(await init(root, '--history', 'git'), 'text that was removed since');
  assert.is(configIn(root).history, 'git');
  assert.match((await wikigen(['init', '--history', 'none'], root)).stderr, 'Set "history": "none"');
});

/** A checkout of a request that changes one page, on a branch whose name a shell would run. */
async function requestFor(host) {
  const site = new Project();
  site.git(['init']);
  await init(site.root, "Ann's", host);
  const branch = 'main$(>ran)';
  commit(site, '2020-01-01').git(['update-ref', `refs/remotes/origin/${branch}`, 'HEAD']);
  writeFiles(site.root, { "Ann's/content/Main.txt": 'Edited, with a [Dead link].' });
  return { site: commit(site, '2020-01-02'), project: join(site.root, "Ann's"), branch };
}

test('the job for a pull request uploads a review and sums it up, with no right to write', async () => {
  const { site, project, branch } = await requestFor('--github-pages');
  const file = '.github/workflows/wiki-review.yml';
  const lint = spawnSync(need('actionlint'), ['-oneline', file], { cwd: site.root, encoding: 'utf8' });
  assert.is(lint.status, 0, lint.stdout + lint.stderr);
  const { on, permissions, jobs } = parse(read(site.root, file));
  assert.equal([Object.keys(on), permissions], [['pull_request'], { contents: 'read' }]);
  const commands = jobs.review.steps.flatMap(({ run }) => run ?? []);
  assert.not.match(commands.join(), '${{');

  const temp = tempFolder();
  const env = { RUNNER_TEMP: temp, GITHUB_BASE_REF: branch, GITHUB_STEP_SUMMARY: join(temp, 'summary') };
  runCommands(commands, join(site.root, jobs.review.defaults.run['working-directory']), project, env);
  assert.match(read(temp, 'site/special/review.html'), 'data-name="Main"');
  assert.match(read(temp, 'summary'), /`Main`: changed.*Dead link/s);
  assert.not(existsSync(join(project, 'ran')));
});

test('the job for a merge request keeps the review and its summary', async () => {
  const { site, project } = await requestFor('--gitlab-pages');
  const { script, artifacts } = parse(read(site.root, '.gitlab-ci.yml'))['review-wiki'];
  const base = site.git(['rev-parse', 'HEAD~']).trim();
  runCommands(script, site.root, project, { CI_PROJECT_DIR: site.root, CI_MERGE_REQUEST_DIFF_BASE_SHA: base });
  assert.match(read(site.root, `${artifacts.paths[0]}special/review.html`), 'data-name="Main"');
  assert.match(read(site.root, `${artifacts.paths[0]}summary.md`), '`Main`: changed');
});

test('it refuses two workflows, and a wiki folder that the configuration contradicts', async () => {
  const root = tempFolder();
  assert.is((await wikigen(['init', '--github-pages', '--github-wiki'], root)).status, 2);
  writeFiles(root, { 'wikigen.config.json': '{}' });
  assert.match((await wikigen(['init', '--wiki', 'docs'], root)).stderr, 'the pages are in "content"');
  assert.is(readFiles(root).size, 1);
});

test.run();
