import type { Syntax } from '../../config/markup-settings.ts';
import type { Settings } from '../../config/settings.ts';
import type { ComparedText } from '../../emit/review/texts.ts';
import { Folder } from '../../repository/folder.ts';
import { readText } from '../../repository/texts.ts';
import { ignore } from '../../support/problems.ts';
import { judgeOldText } from '../../wiki/access/old-texts.ts';
import { publishedText } from '../../wiki/access/published-text.ts';
import { because, judgeOtherFile, type Refusal } from '../../wiki/access/rules.ts';
import type { Includes } from '../../wiki/includes/includes.ts';
import { readIncludes } from '../../wiki/includes/read.ts';
import type { PageSummary } from '../../wiki/summary.ts';
import type { Side, Sides } from './sides.ts';

const WITHHELD = 'one side of the review withholds it';

/** Whether today's patterns, folders or generators would withhold a page that was in this file. */
export function isClosedToday(file: string, { wiki, settings }: Side): boolean {
  return (judgeOtherFile(file, settings) ?? wiki.index.withheld.refusalOfOtherFile(file)) !== null;
}

/** Reads what a review may show of the pages as they were. That is what was published then, and could be today too. */
export class EarlierTexts {
  readonly #before: Side;
  readonly #after: Side;
  readonly #sides: readonly Side[];

  constructor({ before, after }: Sides) {
    this.#before = before;
    this.#after = after;
    this.#sides = [before, after];
  }

  /** For a page that both sides publish. Null if today's rules withhold its earlier text, as they would an old version. */
  read(earlier: PageSummary, today: PageSummary): ComparedText | null {
    const { file, syntax } = earlier;
    const { wiki, settings } = this.#after;
    const written = readText(this.#before.store, earlier, ignore);
    if (written === undefined || (file !== today.file && isClosedToday(file, this.#after))) return null;
    const old = { name: today.name, file, text: written, syntax };
    if (judgeOldText(old, wiki.index.withheld.requiredMark, settings, wiki).refusal) return null;
    const text = this.#withoutComments(written, syntax);
    return { text, syntax, file, includes: earlier.includes && this.#readIncludes(earlier, text) };
  }

  /** A comment goes if either side removes comments, and either side's generator knows it as one. */
  #withoutComments(written: string, syntax: Syntax): string {
    return this.#sides.reduce((text, side) => publishedText(text, syntax, this.#strictest(side)), written);
  }

  #strictest({ settings }: Side): Settings {
    const removeComments = this.#sides.some((side) => side.settings.privacy.removeComments);
    return { ...settings, privacy: { ...settings.privacy, removeComments } };
  }

  /** The includes are read again, without the files that today's pages may not include. */
  #readIncludes({ file, syntax, includes }: PageSummary, text: string): Includes | undefined {
    const { store } = this.#before;
    const refused = (includes?.files ?? []).filter((one) =>
      this.#sides.some(({ includeJudge }) => includeJudge.reasonAgainst(one)),
    );
    return readIncludes(file, text, syntax, {
      settings: this.#strictest(this.#before),
      store,
      folder: new Folder(store.wiki, ignore),
      refused: new Map(refused.map((one) => [one, WITHHELD])),
      judge: (included, syntax) => this.#judgeIncluded(included, syntax),
    });
  }

  /** Its text on either side must pass the rules of both. */
  #judgeIncluded(file: string, syntax: Syntax): Refusal | null {
    const isRefused = (text: string | undefined): boolean =>
      text === undefined ||
      this.#sides.some(
        ({ settings, wiki }) => judgeOldText({ name: file, file, text, syntax }, undefined, settings, wiki).refusal,
      );
    return this.#sides.some(({ store }) => isRefused(readText(store, { file }, ignore))) ? because(WITHHELD) : null;
  }
}
