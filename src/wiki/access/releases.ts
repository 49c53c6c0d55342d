// What a release may show. Its texts are judged by the rules of that time and by today's, and one refusal is enough.

import type { Syntax } from '../../config/markup-settings.ts';
import type { Settings } from '../../config/settings.ts';
import { syntaxByEnding } from '../../repository/layouts/layout.ts';
import { layoutOf } from '../../repository/layouts/layouts.ts';
import type { FormerPlace, TaggedText } from '../../repository/releases/types.ts';
import { readText, type TextStore } from '../../repository/texts.ts';
import type { CommittedText } from '../../repository/types.ts';
import { remember } from '../../support/collections.ts';
import { ignore } from '../../support/problems.ts';
import type { Wiki } from '../wiki.ts';
import { judgeByGenerators } from './exclusions.ts';
import { closesFolder } from './folder-pages.ts';
import { type PublishMark, readMarks } from './marks/marks.ts';
import { findRequiredMark, type RequiredMark } from './marks/required-mark.ts';
import { judgeOldText } from './old-texts.ts';
import { because, judgeOtherFile, type Refusal } from './rules.ts';

/** Judges released texts against one state of the wiki. */
export class ReleaseJudge {
  readonly #wiki: Wiki;
  readonly #settings: Settings;
  readonly #store: TextStore;
  readonly #refusalsOfFiles = new Map<string, Refusal | null>();
  readonly #marks = new Map<string, PublishMark | undefined>();
  readonly #refusalsOfTexts = new Map<string, Refusal | null>();

  constructor(wiki: Wiki, settings: Settings, store: TextStore) {
    this.#wiki = wiki;
    this.#settings = settings;
    this.#store = store;
  }

  /** Whether a page was withheld in a release for where it was, whatever its text. */
  refusalOfPlace({ file, textsAbove }: TaggedText['origin']): Refusal | null {
    const byName = this.refusalOfFile(file);
    if (byName) return byName;
    for (const above of textsAbove) {
      const refusal = this.#refusalOfText(above, 'rules');
      if (refusal && (!refusal.sparesPagesBelow || closesFolder(above.file, refusal)))
        return because(`as ${file} it was below ${above.file}, where ${refusal.reason}`);
    }
    return null;
  }

  /** Whether a text that is no version of today's page is withheld. A page that was closed and then deleted stays closed. */
  refusalOfText(text: TaggedText): Refusal | null {
    const ofLast = text.lastText && this.#refusalOfText(text.lastText, 'all');
    if (ofLast) return because(`in its last text, ${ofLast.reason}`);
    const refusal = this.refusalOfPlace(text.origin) ?? this.#refusalOfText(text, 'all');
    return (
      refusal ?? text.formerSettings.map((former) => this.#refusalByFormerSettings(text, former)).find(Boolean) ?? null
    );
  }

  /** Whether a page in this file would be withheld today. */
  refusalOfFile(file: string): Refusal | null {
    const { withheld } = this.#wiki.index;
    return remember(this.#refusalsOfFiles, file, () => {
      const ofNamesake = withheld.refusalOf(this.nameOf(file));
      return judgeOtherFile(file, this.#settings) ?? withheld.refusalOfOtherFile(file) ?? ofNamesake;
    });
  }

  nameOf(file: string): string {
    return layoutOf(this.#settings).pageNameOf(file, this.#settings.markup.encoding);
  }

  syntaxOf(file: string): Syntax {
    return syntaxByEnding(layoutOf(this.#settings), file) ?? this.#settings.markup.syntax;
  }

  #refusalByFormerSettings(text: CommittedText, { file, settings: former, markedTexts }: FormerPlace): Refusal | null {
    if (former === 'unreadable') return because('the settings of that time cannot be read, and may have kept it back');
    const settings = { ...this.#settings, privacy: { ...this.#settings.privacy, ...former } };
    const marked = markedTexts.map((each) => ({ publishMark: this.#markOf(each) }));
    const required = findRequiredMark(marked, settings.privacy);
    const refusal =
      judgeOtherFile(file, settings) ??
      judgeByGenerators(file, settings) ??
      this.#judge({ file, blob: text.blob }, required, settings);
    return refusal && because(`by the settings of that time, ${refusal.reason}`);
  }

  #markOf(text: CommittedText): PublishMark | undefined {
    return remember(this.#marks, text.blob.id, () => readMarks(readText(this.#store, text, ignore) ?? '').publish);
  }

  /** A page above another closes it by its `rules`, and not by lacking a mark. */
  #refusalOfText(text: CommittedText, scope: 'rules' | 'all'): Refusal | null {
    const required = scope === 'all' ? this.#wiki.index.withheld.requiredMark : undefined;
    const key = `${scope} ${text.file} ${text.blob.id}`;
    return remember(this.#refusalsOfTexts, key, () => this.#judge(text, required, this.#settings));
  }

  #judge({ file, blob }: CommittedText, required: RequiredMark | undefined, settings: Settings): Refusal | null {
    const text = readText(this.#store, { file, blob }, ignore);
    if (text === undefined) return because('it cannot be read');
    const old = { name: this.nameOf(file), file, text, syntax: this.syntaxOf(file) };
    return judgeOldText(old, required, settings, this.#wiki).refusal;
  }
}
