import type { Settings } from '../../config/settings.ts';
import { enclosingForm, enclosingNames, normalForm } from '../../markup/names.ts';
import { folderPageRank } from '../../repository/layouts/folder-pages.ts';
import { layoutOf } from '../../repository/layouts/layouts.ts';
import { folderOf, readablePath } from '../../support/paths.ts';
import { note, type Problem } from '../../support/problems.ts';
import { HASH_OF_NO_TEXT, type PageSummary } from '../summary.ts';
import { judgeByGenerators } from './exclusions.ts';
import { closesFolder } from './folder-pages.ts';
import { InsertedRules } from './inserted-rules.ts';
import type { RequiredMark } from './marks/required-mark.ts';
import { findRequiredMark, judgeUnmarked } from './marks/required-mark.ts';
import { because, excludingPattern, type Refusal } from './rules.ts';

/** Adds what other pages decide to what each page's own scan found. */
export class WithheldPages {
  readonly inserted: InsertedRules;
  readonly requiredMark: RequiredMark | undefined;
  readonly #own = new Map<string, Refusal>();
  /** Why the pages below a name are withheld, by its `enclosingForm`. */
  readonly #below = new Map<string, Refusal>();
  readonly #belowForFiles = new Map<string, Refusal>();
  readonly #nameOfFile: (file: string) => string;
  readonly #settings: Settings;

  constructor(pages: readonly PageSummary[], settings: Settings) {
    const { privacy, markup } = settings;
    this.#settings = settings;
    this.#nameOfFile = (file) => layoutOf(settings).pageNameOf(file, markup.encoding);
    this.inserted = new InsertedRules(pages, settings.links);
    this.requiredMark = findRequiredMark(pages, privacy);
    const nearMisses = findNearMisses(pages, privacy.exclude);
    const distrustsEmpty = !layoutOf(settings).hasEmptyPages && !privacy.audience.isAdministrator;
    for (const { name, file, refusal, hash } of pages) {
      const own = refusal ?? nearMisses.get(name) ?? this.inserted.refusals.get(name);
      if (own) {
        this.#withhold(name, own);
        const folder = readablePath(folderOf(file), markup.encoding);
        if (closesFolder(file, own)) this.#closeBelow(folder, name, because(own.reason));
        // Another page may have taken the folder's name.
        else if (folder !== '' && folderPageRank(file) === 1) this.#closeBelow(folder, name, own);
      } else if (distrustsEmpty && hash === HASH_OF_NO_TEXT) {
        const reason = `the file of the page "${name}" above it is empty, as while it is being saved. Put a line break in that file`;
        this.#below.set(enclosingForm(name), because(reason));
      }
    }
    for (const { name, file, linkedFile, publishMark } of pages) {
      // A generator leaves out single files, and so does a required mark, so this reaches nothing below the page.
      const excluded =
        !this.#own.has(name) && (judgeByGenerators(file, settings) ?? judgeUnmarked(publishMark, this.requiredMark));
      if (excluded) this.#own.set(name, excluded);
      const ofTarget = linkedFile && !this.#own.has(name) && this.refusalOfOtherFile(linkedFile);
      if (ofTarget) this.#withhold(name, ofTarget);
    }
  }

  refusalOf(name: string): Refusal | null {
    return this.#own.get(name) ?? this.inheritedBy(name);
  }

  /** What the pages above a name say of it. No page need have that name. */
  inheritedBy(name: string): Refusal | null {
    return refusalAbove(name, this.#below);
  }

  /** The same for a plain file, which any withheld page above it withholds. */
  refusalOfFile(path: string): Refusal | null {
    return refusalAbove(path, this.#belowForFiles) ?? judgeByGenerators(path, this.#settings);
  }

  /** The same for another file that a text goes by: the target of a link, or its name in an earlier commit. */
  refusalOfOtherFile(file: string): Refusal | null {
    const refusal = this.inheritedBy(this.#nameOfFile(file)) ?? judgeByGenerators(file, this.#settings, true);
    return refusal && because(`as ${file}, ${refusal.reason}`);
  }

  /** A page that was only moved out from below a withheld one does not tell who wrote it there, or why. */
  withoutClosedCommit(page: PageSummary): PageSummary {
    if (page.committedAs === undefined || !this.refusalOfOtherFile(page.committedAs)) return page;
    const current = { ...page.current, author: null, note: null };
    return { ...page, current, first: page.first && current };
  }

  /** No address leads to a page from a file that is withheld. */
  withoutClosedFiles(page: PageSummary): PageSummary {
    return page.leftFiles
      ? { ...page, leftFiles: page.leftFiles.filter(({ file }) => !this.refusalOfOtherFile(file)) }
      : page;
  }

  /** Notes on the versions that were committed below a page which is withheld today. */
  withheldCommits(pages: readonly PageSummary[]): Problem[] {
    return pages.flatMap(({ file, formerFiles = [] }) =>
      formerFiles.flatMap((formerFile) => {
        const refusal = this.refusalOfOtherFile(formerFile);
        return refusal
          ? note('withheld-version', file, `Its earlier commits are withheld because ${refusal.reason}.`)
          : [];
      }),
    );
  }

  #withhold(name: string, refusal: Refusal): void {
    this.#own.set(name, refusal);
    this.#closeBelow(name, name, refusal);
  }

  #closeBelow(name: string, page: string, refusal: Refusal): void {
    const inherited = because(`the page "${page}" is`);
    this.#belowForFiles.set(enclosingForm(name), inherited);
    if (!refusal.sparesPagesBelow) this.#below.set(enclosingForm(name), inherited);
  }
}

function refusalAbove(name: string, refusals: ReadonlyMap<string, Refusal>): Refusal | null {
  for (const above of enclosingNames(name)) {
    const refusal = refusals.get(enclosingForm(above));
    if (refusal) return refusal;
  }
  return null;
}

/** The pages that were probably meant by an exclude pattern that matches none. */
function findNearMisses(pages: readonly PageSummary[], exclude: readonly string[]): Map<string, Refusal> {
  const refusals = new Map<string, Refusal>();
  for (const pattern of exclude.filter((text) => !/[*?]/.test(text))) {
    if (pages.some(({ name }) => excludingPattern(name, [pattern]))) continue;
    for (const { name } of pages.filter(({ name }) => roughForm(name) === roughForm(pattern)))
      refusals.set(name, because(`the exclude pattern "${pattern}" matches no page, but nearly this one`));
  }
  return refusals;
}

/** A name without its punctuation and plural. */
function roughForm(name: string): string {
  return normalForm(name)
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/s$/, '');
}
