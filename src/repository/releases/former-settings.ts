// What the settings of an old commit kept back. Whoever deletes a private page often deletes the line that hid it too.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { CONFIG_FILE, readConfigFile } from '../../config/config-file.ts';
import { GENERATOR_SIGNS, generatorSettings, isGeneratorSign } from '../../config/generators/index.ts';
import { remember } from '../../support/collections.ts';
import { ignore, WikigenError } from '../../support/problems.ts';
import { type Checkout, fields, git } from '../history/git.ts';
import { pathsUnder } from '../history/git-diffs.ts';
import { findText, readCopy, writeBatches } from '../history/git-texts.ts';
import type { Layout } from '../layouts/layout.ts';
import type { FormerSettings } from './types.ts';

const REGULAR_FILE = /^100\d+ blob (\w+)\t(.*)$/s;
/** Files that settings may inherit from or import. */
const SETTINGS_ENDING = /\.(?:ya?ml|[cm]?[jt]s)$/;

/** Copies a commit's files of settings to a temporary folder, and has the generators read them there. */
export class FormerSettingsReader {
  readonly #checkout: Checkout;
  readonly #layout: Layout;
  readonly #textFolder: string;
  readonly #byCommit = new Map<string, FormerSettings>();
  readonly #markedFiles = new Map<string, string[]>();
  readonly #byFiles = new Map<string, FormerSettings>();

  constructor(checkout: Checkout, layout: Layout, textFolder: string) {
    this.#checkout = checkout;
    this.#layout = layout;
    this.#textFolder = textFolder;
  }

  /** `wiki` is where the wiki was in that commit, as in `WikiFolders`. */
  at(commit: string, wiki: string): FormerSettings {
    return remember(this.#byCommit, `${commit} ${wiki}`, () => {
      const around = Array.from(wiki.matchAll(/^|(?<=\/)/g), ({ index }) => wiki.slice(0, index));
      const files = this.#list(commit, wiki, around);
      return remember(this.#byFiles, JSON.stringify([wiki, ...files]), () => this.#read(files, wiki, around));
    });
  }

  /** The paths of the files that name one of the marks whose use makes all pages without it private. */
  markedFiles(commit: string, wiki: string): string[] {
    return remember(this.#markedFiles, `${commit} ${wiki}`, () => {
      // Unlike `git grep`, this does not fail when it finds nothing.
      const search = ['--no-renames', '--no-textconv', '-i', '-Gdg.?publish|public::'];
      const nothing = git(this.#checkout.folder, ['hash-object', '-t', 'tree', '--stdin']).toString().trim();
      const args = ['diff-tree', '-r', '-z', '--name-only', ...search, nothing, commit, '--'];
      return fields(
        git(this.#checkout.folder, [
          ...args,
          ...[...this.#layout.endings.keys()].map((ending) => pathsUnder(wiki, ending)),
        ]),
      );
    });
  }

  /** The ids of the files' blobs, by path. */
  #list(commit: string, wiki: string, around: readonly string[]): Map<string, string> {
    const list = (options: string[], paths: readonly string[]): [path: string, id: string][] => {
      const args = ['--literal-pathspecs', 'ls-tree', '-z', '--full-tree', ...options, commit, '--'];
      return fields(git(this.#checkout.folder, [...args, ...paths.map((path) => path || '.')])).flatMap((entry) => {
        const [, id, path = ''] = REGULAR_FILE.exec(entry) ?? [];
        return id && path.isWellFormed() && !/(?:^|[/\\])\.(?:\.|git)(?:[/\\]|$)/i.test(path) ? [[path, id]] : [];
      });
    };
    const signs = around.flatMap((folder) => GENERATOR_SIGNS.map((sign) => folder + sign));
    return new Map([
      ...list([], around).filter(([path]) => SETTINGS_ENDING.test(path) || posix.basename(path) === CONFIG_FILE),
      ...list(['-r'], [wiki, ...signs]).filter(([path]) => path.split('/').slice(-3).some(isGeneratorSign)),
    ]);
  }

  #read(files: ReadonlyMap<string, string>, wiki: string, around: readonly string[]): FormerSettings {
    const top = mkdtempSync(join(this.#textFolder, 'settings-'));
    // The search for a generator's project ends at the top of a checkout.
    for (const folder of ['.git', wiki]) mkdirSync(join(top, folder), { recursive: true });
    const blobs = Array.from(files, ([path, id]) => ({ path, id, batch: 'settings' }));
    writeBatches(this.#textFolder, this.#checkout.folder, blobs);
    for (const blob of blobs) {
      const copy = findText(this.#textFolder, blob);
      if (!copy) return 'unreadable';
      mkdirSync(dirname(join(top, blob.path)), { recursive: true });
      writeFileSync(join(top, blob.path), readCopy(copy));
    }
    try {
      const configs = around.map((folder) => readConfigFile(join(top, folder, CONFIG_FILE), ignore));
      const lists = configs.map(({ exclude }) => exclude);
      const exclude = lists.flatMap((list) => list ?? []);
      const search = { wiki: join(top, wiki), consult: (file: string) => file, report: ignore };
      const generator = generatorSettings(search, lists.some(Boolean) ? { exclude } : {}, this.#layout.generator);
      const { requirePublishMark } = configs.find((config) => 'requirePublishMark' in config) ?? generator;
      return { exclude, exclusions: generator.exclusions, requirePublishMark };
    } catch (thrown) {
      if (thrown instanceof WikigenError) return 'unreadable';
      throw thrown;
    }
  }
}
