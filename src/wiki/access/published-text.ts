import type { FeatureName, Syntax } from '../../config/markup-settings.ts';
import type { Settings } from '../../config/settings.ts';
import { readFrontMatter } from '../../markup/front-matter/read.ts';
import { LineCounter } from '../../markup/lines.ts';
import {
  type Comment,
  isUnclosedPercents,
  mayHoldComments,
  removeComments,
  type TextWithoutComments,
} from '../../markup/markdown/comments.ts';
import { reader } from '../../markup/markdown/reader.ts';
import { LIMITS } from '../../support/limits.ts';
import { note, type Problem, type Report } from '../../support/problems.ts';
import type { PageSummary } from '../summary.ts';

/** Comments that say nothing, or that are read as instructions: an include, or the bounds of a part to include. */
const INSTRUCTION = /^<!--\s*(?:-->|@include:|#(?:end)?region\b|ANCHOR(?:_END)?:|-+8<-+ \[)/;

const hidesComments = (name: FeatureName): boolean => name === 'comments' || name === 'closedComments';

/**
 * A text as the site has it, in its source, its diffs and all else. Access is judged by the text as it was written,
 * since a rule or a mark counts inside a comment too.
 */
export function publishedText(written: string, syntax: Syntax, settings: Settings): string {
  return settings.privacy.removeComments ? withoutComments(written, syntax, settings).text : written;
}

/** Counts the comments that a page hides, and tells of one that takes the rest of the page. */
export function countComments(
  { file, syntax }: Pick<PageSummary, 'file' | 'syntax'>,
  written: string,
  settings: Settings,
  report: Report,
): number {
  if (!settings.markup.features.some(hidesComments)) return 0;
  const { comments } = withoutComments(written, syntax, settings);
  const last = comments.at(-1);
  if (last && isUnclosedPercents(last)) {
    const message =
      'This %% is never closed, so the rest of the page is a comment. Close it, or write \\%% to show it.';
    report(note('unclosed-comment', file, message, last.line));
  }
  return comments.length;
}

/** Offers the setting, unless the owner has decided. */
export function commentsHint(published: readonly PageSummary[], { privacy }: Settings): Problem[] {
  const counts = published.flatMap(({ comments }) => comments ?? []);
  if (counts.length === 0 || privacy.removeComments !== undefined) return [];
  const total = counts.reduce((sum, count) => sum + count);
  const found = `${total} ${total === 1 ? 'comment' : 'comments'} in ${counts.length} ${counts.length === 1 ? 'page' : 'pages'}`;
  const message = `Readers can find ${found} in the published source, the JSON and the diffs. To take comments out of every version, set "removeComments" to true.`;
  return [note('published-comments', null, message)];
}

export function withoutComments(written: string, syntax: Syntax, { markup }: Settings): TextWithoutComments {
  const isMarkdown = syntax !== 'jspwiki' && syntax !== 'creole' && syntax !== 'text';
  if (!isMarkdown || !mayHoldComments(written)) return { text: written, comments: [] };
  const start = readFrontMatter(written, 1)?.length ?? 0;
  // The reader must leave the comments in, so that its tokens describe the text as it is.
  const { findBlocks } = reader({
    ...markup,
    syntax,
    features: markup.features.filter((name) => !hidesComments(name)),
  });
  const showsUnclosed = markup.features.includes('closedComments');
  const { text, comments } = removeComments(
    written.slice(start),
    (source) => (source.length > LIMITS.pageLength ? [] : findBlocks(source).tokens),
    (comment: Comment) => !INSTRUCTION.test(comment.written) && !(showsUnclosed && isUnclosedPercents(comment)),
    new LineCounter(written).lineAt(start),
  );
  return { text: written.slice(0, start) + text, comments };
}
