import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as assert from 'uvu/assert';
import { need, symlink } from './support/needs.ts';
import { readFiles, tempFolder, writeFiles } from './support/site.ts';
import { test } from './support/test.ts';

const NPM_VERSIONS = [10, 11, 12];
const COMMIT = 'git init -q && git add -A && git -c user.name=Ann -c user.email=ann@example.org commit -qm Start';

// What npm tells the scripts that it runs must not reach a user's own npm.
const cleanEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(?:package|lifecycle|execpath|config_(?:local_|global_)?prefix)/i.test(name),
    ),
  ),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};
const run = (command, cwd, env = cleanEnv) => execSync(command, { cwd, env, stdio: 'pipe' }).toString();

/** The environment of a user who has this major version of npm, and a global folder of their own. */
function userWith(major) {
  need('posix');
  const npm = need(`npm-${major}`);
  const home = tempFolder();
  mkdirSync(join(home, 'bin'));
  // npm 12 does not run on Node 20.
  const node = major >= 12 ? need('node-24') : process.execPath;
  symlink(node, join(home, 'bin/node'));
  const path = [join(home, 'bin'), dirname(npm), process.env.PATH].join(delimiter);
  const env = { ...cleanEnv, PATH: path, npm_config_prefix: home };
  assert.match(run('npm --version', home, env), new RegExp(`^${major}\\.`));
  return { home, env };
}

/** The checkout as a fresh clone has it, without node_modules or lib. */
function freshClone() {
  const folder = tempFolder();
  const files = run('git -c "safe.directory=*" ls-files -z --cached --others --exclude-standard', '.').split('\0');
  for (const file of files.filter(existsSync)) cpSync(file, join(folder, file));
  run(COMMIT, folder);
  return folder;
}

function assertLibraryWorks(folder, env) {
  writeFiles(folder, {
    'use.mts': `import { build, element, type Plugin } from 'wikigen';
      export const plugin: Plugin = { name: 'Count', run: (_, { wiki }) => element('b', {}, [String(wiki.pageCount())]) };
      export const pages: number = (await build({ history: 'none' })).pages;
      // @ts-expect-error The options are typed.
      await build({ history: 'all' });`,
  });
  const tsc = resolve('node_modules/typescript/bin/tsc');
  run(`node "${tsc}" --noEmit --strict --module nodenext --target es2022 use.mts`, folder, env);
  const check = `node -e "import('wikigen').then((m) => m.check()).then((r) => console.log(r.ok))"`;
  assert.is(run(check, folder, env).trim(), 'true');
  const { $schema } = JSON.parse(readFileSync(join(folder, 'wikigen.config.json'), 'utf8'));
  assert.ok(JSON.parse(readFileSync(join(folder, $schema), 'utf8')).properties.history.enum.includes('sidecars'));
}

async function assertPreviewWorks(folder, env) {
  const watch = spawn('npm run watch -- --port 0', { cwd: folder, env, shell: true, detached: true });
  const closed = once(watch, 'close');
  try {
    let printed = '';
    for await (const data of watch.stdout.iterator({ destroyOnReturn: false })) {
      printed += data;
      if (printed.includes('Serving')) break;
    }
    assert.match(await (await fetch(/http:\S+/.exec(printed)[0])).text(), 'Welcome to your wiki');
  } finally {
    watch.stdout.resume();
    process.kill(-watch.pid, 'SIGINT');
    await closed;
  }
}

for (const major of NPM_VERSIONS) {
  test(`with npm ${major}, the tarball installs, and starts a project that builds in a fresh checkout`, async () => {
    const { home, env } = userWith(major);
    const clone = freshClone();
    const tarball = run('npm pack', clone, env).trim().split('\n').at(-1);
    run(`npm install --global ./${tarball}`, clone, env);
    const files = [...readFiles(join(home, 'lib/node_modules/wikigen')).keys()];
    const own = files.filter((file) => !file.startsWith('node_modules/'));
    assert.equal([...new Set(own.map((file) => file.split('/')[0]))], ['README.md', 'lib', 'package.json', 'starter']);
    assert.ok(own.filter((file) => file.endsWith('.d.ts')).length < 60);

    const project = tempFolder();
    run(`wikigen init && npm install && ${COMMIT}`, project, env);
    const checkout = tempFolder();
    run(`npm uninstall --global wikigen && git clone -q "${project}" . && npm ci`, checkout, env);
    assert.match(run('npm run build -- --strict --threads 2', checkout, env), 'Built 3 pages');
    assertLibraryWorks(checkout, env);
    await assertPreviewWorks(checkout, env);
  });

  test(`with npm ${major}, a git URL installs`, () => {
    const { env } = userWith(major);
    const project = tempFolder();
    writeFiles(project, { 'package.json': '{}', '.npmrc': 'allow-git=root\n' });
    run(`npm install --save-dev git+${pathToFileURL(freshClone())}`, project, env);
    assert.not.match(run('node_modules/.bin/wikigen init', project, env), '.tgz');
    assert.match(run('node_modules/.bin/wikigen build --strict', project, env), 'Built 3 pages');
  });
}

test.run();
