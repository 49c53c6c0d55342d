import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readFiles, tempFolder, writeFiles } from './support/site.ts';

// What npm tells the scripts that it runs must not reach a user's own npm.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?:package|lifecycle|config_(?:local_)?prefix)/i.test(name)),
);
const run = (command, cwd) => execSync(command, { cwd, env, stdio: 'pipe' }).toString();

/** A copy of the checkout, so that packing does not recompile lib/ under the other tests. */
function checkout() {
  const folder = tempFolder();
  const files = run('git ls-files -z --cached --others --exclude-standard', '.').split('\0');
  for (const file of files.filter(existsSync)) cpSync(file, join(folder, file));
  return folder;
}

async function assertUsable(source) {
  const folder = tempFolder();
  writeFiles(folder, {
    'package.json': '{ "private": true, "type": "module" }',
    'use.ts': `import { build, element, type Plugin } from 'wikigen';
      export const plugin: Plugin = { name: 'Count', run: (_, { wiki }) => element('b', {}, [String(wiki.pageCount())]) };
      export const pages: number = (await build({ history: 'none' })).pages;
      // @ts-expect-error The options are typed.
      await build({ history: 'all' });`,
  });
  run(`npm install --prefer-offline --no-audit --no-fund "${source}"`, folder);
  run('npx --no wikigen init', folder);
  assert.match(run('npx --no wikigen build --strict --threads 2', folder), 'Built 3 pages');
  run(
    `node "${resolve('node_modules/typescript/bin/tsc')}" --noEmit --strict --module nodenext --target es2022 use.ts`,
    folder,
  );
  assert.is(
    run(`node -e "import('wikigen').then((m) => m.check()).then((r) => console.log(r.ok))"`, folder).trim(),
    'true',
  );
  const { $schema } = JSON.parse(readFileSync(join(folder, 'wikigen.config.json'), 'utf8'));
  assert.equal(JSON.parse(readFileSync(join(folder, $schema), 'utf8')).properties.history.enum, [
    'sidecars',
    'git',
    'none',
  ]);

  const watch = spawn('npx --no wikigen watch --port 0', { cwd: folder, env, shell: true, detached: true });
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
    if (process.platform === 'win32') run(`taskkill /pid ${watch.pid} /t /f`, folder);
    else process.kill(-watch.pid, 'SIGINT');
    await closed;
  }
  return [...readFiles(join(folder, 'node_modules/wikigen')).keys()].filter(
    (file) => !file.startsWith('node_modules/'),
  );
}

test('the tarball installs and works, and holds only what it needs', async () => {
  const folder = checkout();
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  const tarball = run('npm pack --silent', folder).trim().split('\n').at(-1);
  const files = await assertUsable(join(folder, tarball));
  assert.equal([...new Set(files.map((file) => file.split('/')[0]))], ['README.md', 'lib', 'package.json', 'starter']);
  assert.ok(files.filter((file) => file.endsWith('.d.ts')).length < 40);
});

test('a git URL installs and works', async () => {
  const folder = checkout();
  run('git init -q && git add -A && git -c user.name=Ann -c user.email=ann@example.org commit -qm Start', folder);
  assert.ok((await assertUsable(`git+${pathToFileURL(folder)}`)).includes('lib/cli.js'));
});

test.run();
