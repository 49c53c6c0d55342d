import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CONFIG_FILE, readConfigFile } from '../config/config-file.ts';
import { packagePath } from '../support/package.ts';
import { messageOf, WikigenError } from '../support/problems.ts';

export interface StarterOptions {
  readonly title: string;
  readonly githubPages: boolean;
}

/** Starts a wiki in `folder`. It replaces no file, and adds no page to a wiki that has some. */
export function writeStarter(
  folder: string,
  { title, githubPages }: StarterOptions,
): { created: string[]; kept: string[] } {
  const starter = (name: string): string => readFileSync(packagePath('starter', name), 'utf8');
  const wiki = readConfigFile(join(folder, CONFIG_FILE)).wiki ?? 'content';
  const hasPages =
    existsSync(join(folder, wiki)) && readdirSync(join(folder, wiki)).some((name) => !name.startsWith('.'));
  const config = { $schema: './node_modules/wikigen/lib/config.schema.json', title, language: 'en' };
  const files = new Map([
    [CONFIG_FILE, `${JSON.stringify(config, null, 2)}\n`],
    ['.gitignore', 'node_modules/\ndist/\n.wikigen-cache/\n'],
  ]);
  for (const page of hasPages ? [] : readdirSync(packagePath('starter', 'content'))) {
    files.set(`${wiki}/${page}`, starter(`content/${page}`));
  }
  if (githubPages) files.set('.github/workflows/wiki.yml', starter('github-pages.yml'));

  const kept = [...files.keys()].filter((name) => existsSync(join(folder, name)));
  const created = [...files.keys()].filter((name) => !kept.includes(name));
  for (const name of created) {
    try {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), files.get(name) ?? '', { flag: 'wx' });
    } catch (thrown) {
      throw new WikigenError(
        'write-failed',
        join(folder, name),
        `It cannot be written (${messageOf(thrown)}). Mend that, and try again.`,
      );
    }
  }
  return { created, kept: hasPages ? [...kept, `${wiki}/`] : kept };
}
