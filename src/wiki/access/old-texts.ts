import type { Syntax } from '../../config/markup-settings.ts';
import type { Settings } from '../../config/settings.ts';
import { parse } from '../../markup/parse.ts';
import type { Document } from '../../markup/tree.ts';
import type { WikiQuestions } from '../view.ts';
import { judgeByDefaults } from './exclusions.ts';
import { judgeInsertions, mayInsert } from './insertions.ts';
import { readMarks } from './marks/marks.ts';
import { judgeUnmarked, type RequiredMark } from './marks/required-mark.ts';
import { judgeText, mayBeRefused, type Refusal } from './rules.ts';

/** A text that the page with this name has had, as it was written. */
interface OldText {
  readonly name: string;
  readonly file: string;
  readonly text: string;
  readonly syntax: Syntax;
}

/** Whether an old text's marks and rules, own or inserted, withhold it. It also gives the tree, if it had to make one. */
export function judgeOldText(
  { name, file, text, syntax }: OldText,
  requiredMark: RequiredMark | undefined,
  settings: Settings,
  wiki: WikiQuestions,
): { refusal: Refusal | null; document: Document | undefined } {
  const markup = { ...settings.markup, syntax };
  const document = mayInsert(text) || mayBeRefused(text) ? parse(text, markup) : undefined;
  const verdict = document && judgeText(text, document, settings.privacy.audience, syntax);
  const refusal =
    verdict?.refusal ??
    judgeByDefaults(file, text, settings) ??
    (requiredMark ? judgeUnmarked(readMarks(text).publish, requiredMark) : null) ??
    (document && verdict?.rules === 'none' ? judgeInsertions({ name, text, document }, markup, wiki) : null);
  return { refusal, document };
}
