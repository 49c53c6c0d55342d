import { basename, isAbsolute } from 'node:path';
import { readText } from '../../repository/texts.ts';
import { append, remember } from '../../support/collections.ts';
import { ignore, type Problem } from '../../support/problems.ts';
import type { PageSummary } from '../../wiki/summary.ts';
import type { Side, Sides } from './sides.ts';

/** These are about the checkout and its commits. The copy of the merge base has none, so it cannot show that they are old. */
const ABOUT_THE_CHECKOUT = new Set([
  'commits-unreadable',
  'git-history',
  'guessed-time-zone',
  'moved-in',
  'no-cache',
  'no-releases',
  'released-page',
  'shallow-clone',
  'unknown-dates',
  'withheld-release',
  'withheld-version',
]);

/** What two problems must share to be the same one, and the text of the line, which tells two such in a file apart. */
interface Identity {
  readonly key: string;
  readonly line: string;
}

/** Today's problems without those that the merge base had too, wherever their lines and their pages have moved. Errors all stay. */
export function newProblems(today: readonly Problem[], earlier: readonly Problem[], sides: Sides): Problem[] {
  const { before, after, successors } = sides;
  const identifyEarlier = identifier(before, (page) => successors.get(page.name) ?? page);
  const identify = identifier(after, (page) => page);
  const known = new Map<string, string[]>();
  for (const { key, line } of withoutRepeats(earlier).map(identifyEarlier)) append(known, key, line);

  const candidates = withoutRepeats(today).filter(
    ({ severity, code }) => severity !== 'error' && !ABOUT_THE_CHECKOUT.has(code),
  );
  const onOtherLines = candidates.filter((problem) => {
    const { key, line } = identify(problem);
    const at = known.get(key)?.indexOf(line) ?? -1;
    if (at >= 0) known.get(key)?.splice(at, 1);
    return at < 0;
  });
  // A line may have been edited without mending its problem.
  const added = onOtherLines.filter((problem) => known.get(identify(problem).key)?.pop() === undefined);
  return [...today.filter(({ severity }) => severity === 'error'), ...added];
}

/** The problems of an embedded page are found again with each page that shows it. */
function withoutRepeats(problems: readonly Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
}

/** `asToday` gives what has become of one of the side's pages. */
function identifier(side: Side, asToday: (page: PageSummary) => PageSummary): (problem: Problem) => Identity {
  const byFile = new Map(side.summaries.map((page) => [page.file, page]));
  const byName = new Map(side.summaries.map((page) => [page.name, page]));
  const lines = new Map<PageSummary, string[]>();
  const todayName = (name: string): string => {
    const page = byName.get(name);
    return page ? asToday(page).name : name;
  };
  return ({ code, file, line, message, subject }) => {
    const page = byFile.get(file ?? '');
    const text = page && remember(lines, page, () => readText(side.store, page, ignore)?.split('\n') ?? []);
    // An absolute path is another in the copy.
    const place = page ? asToday(page).file : file && (isAbsolute(file) ? basename(file) : file);
    const about = subject === undefined ? gistOf(message, todayName) : targetOf(subject, todayName);
    // A plugin that needs a server is reported once for the whole wiki.
    const key = JSON.stringify([code, code === 'needs-server' ? '' : place, about]);
    return { key, line: text?.[(line ?? 0) - 1]?.trim() ?? '' };
  };
}

/** A message with today's names in its quotes, and without the numbers of lines and the counts outside them. */
function gistOf(message: string, todayName: (name: string) => string): string {
  return message.replace(/"([^"]*)"|\d[\d,]*/g, (_, name) => (name === undefined ? '0' : todayName(name)));
}

/** A page that moves to another folder spells the way up differently. */
function targetOf(subject: string, todayName: (name: string) => string): string {
  return subject.replace(/^(?:\.\.?\/)+/, '').replace(/^.*(?=#)/, todayName);
}
