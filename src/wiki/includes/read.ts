import { posix, resolve } from 'node:path';
import type { IncludeSettings, Syntax } from '../../config/markup-settings.ts';
import type { Settings } from '../../config/settings.ts';
import type { IncludedPart, Inclusion } from '../../markup/includes/directive.ts';
import { expandText, keyOf } from '../../markup/includes/expand.ts';
import { type FoundDirective, findDirectives } from '../../markup/includes/find.ts';
import { withLinksFrom, withoutFrontMatter } from '../../markup/includes/lines.ts';
import { includeSettings } from '../../markup/parse.ts';
import { Folder } from '../../repository/folder.ts';
import { isFolderPage } from '../../repository/layouts/folder-pages.ts';
import { hasPageEnding, syntaxByEnding } from '../../repository/layouts/layout.ts';
import { layoutOf } from '../../repository/layouts/layouts.ts';
import { readText, type TextStore } from '../../repository/texts.ts';
import { once, remember } from '../../support/collections.ts';
import { isWithin, realPath, wayTo } from '../../support/disk.ts';
import { digest } from '../../support/hash.ts';
import { LIMITS, LimitExceeded } from '../../support/limits.ts';
import { folderOf } from '../../support/paths.ts';
import { ignore } from '../../support/problems.ts';
import { closesFolder } from '../access/folder-pages.ts';
import { publishedText, withoutComments } from '../access/published-text.ts';
import { because, type Refusal } from '../access/rules.ts';
import type { Includes } from './includes.ts';

/** What an `IncludeReader` takes from the scan of a page. */
export interface IncludeContext {
  readonly settings: Settings;
  readonly store: TextStore;
  /** The wiki folder. It records the files that are looked at. */
  readonly folder: Folder;
  /** Why files may not be included, for reasons that no scan of one page can see. */
  readonly refused: ReadonlyMap<string, string>;
  /** What the rules and the marks in a file's own text say. */
  judge(file: string, syntax: Syntax): Refusal | null;
}

/** Its message completes "… is not included, because". */
class NotIncluded extends Error {}

/** Reads the files that a Markdown page includes. Undefined if it names none. */
export function readIncludes(
  file: string,
  text: string,
  syntax: Syntax,
  context: IncludeContext,
): Includes | undefined {
  const includes = includeSettings({ ...context.settings.markup, syntax });
  if (!includes || directivesOf(text, includes).length === 0) return undefined;
  // An include that was commented out must not go on showing its file in old versions.
  const directives = directivesOf(withoutComments(text, syntax, context.settings).text, includes);
  return new IncludeReader(includes, context).read(file, directives);
}

function directivesOf(page: string, settings: IncludeSettings): FoundDirective[] {
  try {
    return findDirectives(withoutFrontMatter(page), settings);
  } catch (thrown) {
    // Parsing the page reports it.
    if (thrown instanceof LimitExceeded) return [];
    throw thrown;
  }
}

class IncludeReader {
  readonly #settings: IncludeSettings;
  readonly #context: IncludeContext;
  /** Paths start from here, since `..` leads up from where a folder really is. */
  readonly #wiki = once(() => realPath(this.#context.settings.paths.wiki));
  readonly #files = new Set<string>();
  readonly #texts = new Map<string, string>();
  #count = 0;
  #length = 0;

  constructor(settings: IncludeSettings, context: IncludeContext) {
    this.#settings = settings;
    this.#context = context;
  }

  read(page: string, directives: readonly FoundDirective[]): Includes | undefined {
    const byKey = new Map<string, IncludedPart>();
    for (const directive of directives) {
      const { replacement } = directive;
      if (typeof replacement === 'string') continue;
      const key = keyOf(directive, replacement);
      const problems: string[] = [];
      remember(byKey, key, () => ({ key, text: this.#follow(directive, replacement, [page], problems), problems }));
    }
    if (byKey.size === 0) return undefined;
    const parts = [...byKey.values()];
    return { parts, hash: digest(JSON.stringify(parts)), files: [...this.#files] };
  }

  /** `chain` has the page and the files through which it came to this directive. */
  #follow(
    directive: FoundDirective,
    inclusion: Inclusion,
    chain: readonly string[],
    problems: string[],
  ): string | null {
    try {
      return this.#include(directive, inclusion, chain, problems);
    } catch (thrown) {
      if (!(thrown instanceof NotIncluded || thrown instanceof LimitExceeded)) throw thrown;
      const cause = thrown instanceof NotIncluded ? thrown.message : 'the page would grow too long. Include less';
      const message = `"${inclusion.path}"${chain.length > 1 ? ` in ${chain.at(-1)}` : ''} is not included, because ${cause}.`;
      if (!problems.includes(message)) problems.push(message);
      return null;
    }
  }

  #include({ isOwn }: FoundDirective, inclusion: Inclusion, chain: readonly string[], problems: string[]): string {
    if (++this.#count > LIMITS.includes || this.#length > LIMITS.expansionLength) throw new LimitExceeded();
    const folder = folderOf(chain.at(-1) ?? '');
    const file = this.#locate(inclusion, folder, isOwn);
    const selected = inclusion.select(remember(this.#texts, file, () => this.#textOf(file)));
    if (selected === undefined) throw new NotIncluded('it has no part of that name. Correct the name');
    this.#length += selected.length;
    if (inclusion.toCode) return inclusion.toCode(selected);

    const inner = findDirectives(selected, { ...this.#settings, appended: [] });
    // A file may show a part of itself, but not a part that includes more.
    const nests = inner.some(({ replacement }) => typeof replacement !== 'string');
    if (nests && (chain.includes(file) || chain.length > LIMITS.insertionDepth))
      throw new NotIncluded('files would include each other without end. Remove one of the includes');
    const { text } = expandText(selected, inner, (one, its) => this.#follow(one, its, [...chain, file], problems));
    return inclusion.keepsLinks
      ? withLinksFrom(wayTo(this.#absolute(folder), this.#absolute(folderOf(file))), text)
      : text;
  }

  /** The file that a path names, relative to the wiki folder. */
  #locate({ path, from }: Inclusion, folder: string, isOwn: boolean): string {
    if (/^[a-z][\w+.-]+:\/\//i.test(path)) throw new NotIncluded('a build downloads nothing. Commit a copy of it');
    const { bases, reach } = this.#settings;
    const folders = ['', ...(isOwn ? reach : [])].map((one) => this.#absolute(one));
    const candidates = (from === 'file' ? [folder] : bases)
      .map((start) => this.#absolute(posix.join(start, path)))
      .filter((candidate) => folders.some((one) => isWithin(one, candidate)));
    if (candidates.length === 0) throw new NotIncluded(`${OUT_OF_REACH}. Move it into the wiki folder`);
    for (const candidate of candidates) {
      const file = wayTo(this.#wiki(), candidate);
      this.#files.add(file);
      const isFile = this.#context.folder.look(file)?.isFile();
      if (isFile && realPath(candidate) === candidate) return file;
      if (isFile)
        throw new NotIncluded('its path leads through a symbolic link, or has other letter case. Name the file itself');
    }
    throw new NotIncluded('there is no such file within reach. Correct the path');
  }

  #textOf(file: string): string {
    const { settings, store, refused } = this.#context;
    const layout = layoutOf(settings);
    const refusal = this.#refusalOf(file) ?? this.#refusalAbove(file);
    const reason = refusal ? `it is withheld: ${refusal.reason}` : refused.get(file);
    if (reason !== undefined) throw new NotIncluded(reason);
    const text = readText(store, { file }, ignore);
    if (text === undefined) throw new NotIncluded('it cannot be read. Check its size and its permissions');
    // Comments go before a part is selected, which may start inside one.
    return publishedText(text, syntaxByEnding(layout, file) ?? 'text', settings);
  }

  #refusalOf(file: string): Refusal | null {
    const { settings, judge } = this.#context;
    const layout = layoutOf(settings);
    return hasPageEnding(layout, file) ? judge(file, syntaxByEnding(layout, file) ?? settings.markup.syntax) : null;
  }

  /** A page closes its folder also where the wiki's listing does not reach, and so no scan finds that page. */
  #refusalAbove(file: string): Refusal | null {
    const layout = layoutOf(this.#context.settings);
    for (let folder = folderOf(file); layout.isHidden(folder); folder = folderOf(folder)) {
      if (isWithin(this.#absolute(folder), this.#wiki())) break;
      for (const page of this.#pagesOf(folder)) {
        const refusal = this.#refusalOf(page);
        if (refusal && (closesFolder(page, refusal) || !refusal.sparesPagesBelow))
          return because(`in ${page}, ${refusal.reason}`);
      }
    }
    return null;
  }

  /** A folder's own pages, and the one beside it that has its name. */
  #pagesOf(folder: string): string[] {
    const wiki = this.#context.folder;
    // A later build then notices a page that is added.
    wiki.look(folder);
    const inside = new Folder(this.#absolute(folder), ignore).list('.').map(({ name }) => `${folder}/${name}`);
    const pages = [...new Set([`${folder}/index.md`, ...inside.filter(isFolderPage), `${folder}.md`])];
    // Watch mode follows these files, even while they are missing.
    for (const page of pages) this.#files.add(page);
    return pages.filter((page) => wiki.look(page)?.isFile());
  }

  #absolute(path: string): string {
    return resolve(this.#wiki(), path);
  }
}

const OUT_OF_REACH =
  'it lies outside the wiki folder, where only the files of a git checkout are read, and only as far as the generator is set up to';
