// The report of `check` for a pull request. More people may read it than the wiki's files, so it names nothing withheld.
import { resolve } from 'node:path';
import type { CheckResult } from '../build/result.ts';
import type { Options } from '../config/load.ts';
import type { ReviewFindings } from '../emit/review/findings.ts';
import { changeOf, countsOf, effectsOf } from './review.ts';
import { count, printable, showProgress } from './terminal.ts';

/** GitHub takes a summary of 1 MiB and a comment of 65,536 characters. */
const MOST_ITEMS = 50;

/** A check's result, with the absolute paths of the published pages. */
export interface MarkdownResult extends CheckResult {
  readonly publishedFiles?: ReadonlySet<string>;
}

export async function checkForMarkdown(options: Options): Promise<MarkdownResult> {
  const { checkWiki } = await import('../build/check.ts');
  const publishedFiles = new Set<string>();
  const result = await checkWiki(options, showProgress, async (wiki, { paths }) => {
    for (const name of wiki.pageNames()) publishedFiles.add(resolve(paths.wiki, wiki.summary(name)?.file ?? ''));
    return [];
  });
  return { ...result, publishedFiles };
}

export function markdownReport(result: MarkdownResult): string[] {
  return [[...(result.review ? reviewSections(result.review) : []), ...problemSections(result)].join('\n\n')];
}

function reviewSections(review: ReviewFindings): string[] {
  const { since, commit, pages, noLongerPublic } = review;
  const entries = pages.map(
    (page) =>
      `${page.formerName === null ? '' : `${asText(page.formerName)} → `}${asText(page.name)}: ${changeOf(page)}`,
  );
  const withheld = `${count(noLongerPublic.pages, 'page')} and ${count(noLongerPublic.files, 'file')}`;
  return [
    '## Review of the wiki',
    `Since ${asText(since)} (${asText(commit.slice(0, 7))}): ${countsOf(pages)}.`,
    ...listOf(entries),
    ...(noLongerPublic.pages + noLongerPublic.files > 0
      ? ['### No longer public', `${withheld}. Only the terminal shows their names.`]
      : []),
    ...effectsOf(review).flatMap(({ title, items }) =>
      items.length > 0 ? [`### ${title}`, ...listOf(items.map(asText))] : [],
    ),
  ];
}

function problemSections({ problems, review, publishedFiles }: MarkdownResult): string[] {
  const named = problems.filter(
    ({ severity, file }) =>
      severity === 'error' || (severity === 'warning' && publishedFiles?.has(resolve(file ?? ''))),
  );
  const entries = named.map(({ severity, code, file, line, message }) => {
    const place = file === null ? '' : `${asText(line === null ? file : `${file}:${line}`)}: `;
    // Such a message says why, which may name another page or a pattern.
    const detail = /\bwithh[eo]ld/.test(message) ? '' : `: ${asText(message)}`;
    return `${place}${severity} ${asText(code)}${detail}`;
  });
  const others = problems.length - named.length;
  const rest = `${count(others, 'note or other problem', 'notes or other problems')}. Run \`wikigen check\` to list them.`;
  return [
    review ? '### New problems' : '## Problems in the wiki',
    ...listOf(entries),
    ...(others > 0 ? [`Not shown here: ${rest}`] : []),
    ...(problems.length === 0 ? ['None.'] : []),
  ];
}

function listOf(items: readonly string[]): string[] {
  const more = items.length > MOST_ITEMS ? [`and ${count(items.length - MOST_ITEMS, 'more', 'more')}`] : [];
  const lines = [...items.slice(0, MOST_ITEMS), ...more].map((item) => `- ${item}`);
  return lines.length > 0 ? [lines.join('\n')] : [];
}

/** A code span, in which nothing becomes markup, a link, a mention or an emoji. */
function asText(text: string): string {
  const shown = printable(text);
  const fence = '`'.repeat(1 + Math.max(0, ...Array.from(shown.matchAll(/`+/g), ([run]) => run.length)));
  const padding = /^[` ]|[` ]$/.test(shown) ? ' ' : '';
  return fence + padding + shown + padding + fence;
}
