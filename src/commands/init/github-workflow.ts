import { GITHUB_WIKI_FOLDER, type Project } from './project.ts';
import { BUILD_COMMAND, expression, NODE_VERSION, type Workflow, workflowFile } from './workflow.ts';

/** Dates, and with `--history git` the versions too, come from the whole history. */
const WHOLE_CHECKOUT = { 'fetch-depth': 0, lfs: true };

/** A workflow that publishes to GitHub Pages, either the project's own pages or the repository's GitHub wiki. */
export function githubWorkflow(project: Project, kind: 'github-pages' | 'github-wiki'): Workflow {
  const { prefix, branch } = project;
  const isWiki = kind === 'github-wiki';
  const comments = ['Publishes the wiki. In the repository\'s settings, set the source of Pages to "GitHub Actions".'];
  if (isWiki) comments.push('GitHub sends no event when a wiki page is deleted, so this also runs once a day.');

  return workflowFile('.github/workflows/wiki.yml', comments, {
    name: 'Publish the wiki',
    on: {
      push: { branches: branch === null ? ['main', 'master'] : [branch.replace(/[+!]/g, '\\$&')] },
      ...(isWiki && { gollum: {}, schedule: [{ cron: '17 3 * * *' }] }),
      workflow_dispatch: {},
    },
    permissions: { contents: 'read', pages: 'write', 'id-token': 'write' },
    concurrency: 'pages',
    jobs: {
      publish: {
        'runs-on': 'ubuntu-latest',
        environment: { name: 'github-pages', url: expression('steps.deploy.outputs.page_url') },
        ...(prefix !== '' && { defaults: { run: { 'working-directory': prefix } } }),
        steps: [...checkoutSteps(project, isWiki), ...publishSteps(project, isWiki)],
      },
    },
  });
}

function checkoutSteps({ prefix }: Project, isWiki: boolean): object[] {
  const uses = 'actions/checkout@v7';
  if (!isWiki) return [{ name: 'Check out the whole history, which has the dates', uses, with: WHOLE_CHECKOUT }];
  const wiki = { repository: `${expression('github.repository')}.wiki`, path: prefix + GITHUB_WIKI_FOLDER };
  return [{ uses }, { name: 'Check out the wiki with its whole history', uses, with: { ...wiki, 'fetch-depth': 0 } }];
}

function publishSteps({ prefix, config, out, cache }: Project, isWiki: boolean): object[] {
  // The cache action takes no path above the checkout, so whatever lies there goes to the runner's own folder.
  const pathOf = (path: string | null, name: string): string =>
    path === null ? `${expression('runner.temp')}/${name}` : prefix + path;
  const site = pathOf(out, 'site');
  const hasCache = config.cache !== false;
  const command = [
    BUILD_COMMAND,
    isWiki && `${GITHUB_WIKI_FOLDER} --layout folders`,
    '--target github',
    out === null && '--out "$RUNNER_TEMP/site"',
    hasCache && cache === null && '--cache "$RUNNER_TEMP/cache"',
    !config.baseUrl && `--base-url "${expression('steps.pages.outputs.base_url')}"`,
  ];
  const restore = {
    name: 'Restore the last build, so that only what changed is rendered',
    uses: 'actions/cache@v6',
    with: {
      path: `${pathOf(cache, 'cache')}\n${site}\n`,
      key: `wikigen-${expression('github.run_id')}`,
      'restore-keys': 'wikigen-',
    },
  };
  return [
    {
      uses: 'actions/setup-node@v7',
      with: { 'node-version': NODE_VERSION, cache: 'npm', 'cache-dependency-path': `${prefix}package-lock.json` },
    },
    { run: 'npm ci' },
    ...(hasCache ? [restore] : []),
    { id: 'pages', uses: 'actions/configure-pages@v6' },
    { run: command.filter(Boolean).join(' ') },
    { uses: 'actions/upload-pages-artifact@v5', with: { path: site } },
    { id: 'deploy', uses: 'actions/deploy-pages@v5' },
  ];
}
