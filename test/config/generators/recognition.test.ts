import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadSettings } from '../../../src/wiki/load-settings.ts';
import { Project, writeFiles } from '../../support/site.ts';

function titleOf(files, wiki) {
  const { root } = new Project({});
  writeFiles(root, { [`${wiki}/index.md`]: 'Text.', ...files });
  return loadSettings({ cwd: root, wiki }).settings.site.title;
}

const PROJECTS = [
  [{ 'mkdocs.yml': 'site_name: Found\ndocs_dir: src/docs' }, 'src/docs'],
  [{ 'zensical.toml': '[project]\nsite_name = "Found"' }, 'docs'],
  [{ 'guide/book.toml': '[book]\ntitle = "Found"' }, 'guide/src'],
  [{ 'docs/.vitepress/config.mts': "export default defineConfig({ title: 'Found' })" }, 'docs/en'],
  [{ 'docusaurus.config.js': "module.exports = async function () { return { title: 'Found' } }" }, 'docs'],
  [
    {
      'website/docusaurus.config.ts':
        "const config: Config = { title: `Found`, presets: [['classic', { docs: { path: '../docs' } } satisfies Options]] }\nexport default config",
    },
    'docs',
  ],
  [{ 'quartz.config.ts': "export default { configuration: { pageTitle: 'Found' } }" }, 'content'],
  [{ '_config.yml': 'title: Found' }, 'docs'],
];

for (const [files, wiki] of PROJECTS) {
  test(`${Object.keys(files)} is found from ${wiki}`, () => assert.is(titleOf(files, wiki), 'Found'));
}

test('a project that takes its pages from another folder is passed over', () => {
  assert.is(titleOf({ 'mkdocs.yml': 'site_name: Other', 'book.toml': '[book]\ntitle = "Other"' }, 'notes'), 'Wiki');
});

test('the build says which generator it recognised, and the flag overrides that', async () => {
  const site = new Project({ 'index.md': 'Text.', '_config.yml': 'title: Found' });
  assert.match((await site.run('build')).stderr, 'as written for jekyll.');
  assert.match((await site.run('build', '--generator', 'mkdocs')).stderr, 'as written for mkdocs.');
  assert.not.match(site.read('index.html'), 'Found');
});

test.run();
