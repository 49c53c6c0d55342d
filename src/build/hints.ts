import type { Syntax } from '../config/markup-settings.ts';
import { once } from '../support/collections.ts';
import { withoutEnding } from '../support/paths.ts';
import { note, type Problem } from '../support/problems.ts';
import { PathTable } from '../wiki/folders/path-table.ts';
import type { PageRecord } from './incremental/page-record.ts';

/** Suggests another syntax if many pages look as if they are written in it. */
export function syntaxHint(records: readonly PageRecord[], configured: Syntax): Problem[] {
  const countOf = (syntax: Syntax): number => records.filter(({ looksLike }) => looksLike === syntax).length;
  const likely = (['jspwiki', 'creole', 'markdown'] as const).find(
    (syntax) => countOf(syntax) > 2 * countOf(configured) && countOf(syntax) >= records.length / 4,
  );
  if (!likely) return [];
  const message = `${countOf(likely)} of ${records.length} pages look like ${likely}, but are read as ${configured}. Try --syntax ${likely}.`;
  return [note('other-syntax', null, message)];
}

/** Says once for the whole wiki that dates are unknown. */
export function datesHint(published: readonly PageRecord[]): Problem[] {
  // The warning about a shallow clone has a remedy of its own.
  const count = published.filter(
    ({ lacksDates, problems }) => lacksDates && !problems.some(({ code }) => code === 'shallow-clone'),
  ).length;
  if (count === 0) return [];
  const cause = `Some dates of ${count} ${count === 1 ? 'page' : 'pages'} are unknown, because file times do not survive git or a plain copy.`;
  return [
    note('unknown-dates', null, `${cause} Run \`wikigen stamp\` on the original folder, and keep the file it writes.`),
  ];
}

/** Tells the owner of a JSPWiki folder when a dead link names a file that the `folders` layout would publish. */
export function withLayoutHints(problems: readonly Problem[], otherPages: () => readonly string[]): Problem[] {
  const table = once(
    () =>
      new PathTable(
        otherPages().flatMap((target) => [target, withoutEnding(target)].map((path) => ({ path, target }))),
      ),
  );
  return problems.map((problem) => {
    const { code, subject } = problem;
    const isDead = subject !== undefined && (code === 'dead-link' || code === 'dead-attachment');
    const [file] = isDead && otherPages().length > 0 ? table().find(subject, '') : [];
    if (file === undefined) return problem;
    const message = `There is no page "${subject}": ${file} is not published in the jspwiki layout. To publish such files, add --layout folders.`;
    return { ...problem, message };
  });
}
