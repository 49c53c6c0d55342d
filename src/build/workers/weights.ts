// How much work the items of each job are. A page of ordinary length weighs 1, and so does each of its versions.
import type { Task, TaskPage } from '../tasks.ts';
import type { Job, Jobs } from './runner.ts';

const ORDINARY_LENGTH = 4000;
/** A history of this weight is written after all pages. A shorter one is not worth reading its page twice. */
const LONG_HISTORY = 20;
/** Reading and judging an old text takes about this share of the time that rendering it does. */
const READING = 0.1;

export const WEIGHTS: { readonly [Name in Job]: (item: Jobs[Name]['item']) => number } = {
  scan: () => 1,
  findTouched: () => 1,
  render: ({ task, previous }) => {
    const page = pageOf(task);
    if (!page) return 1;
    const shareOfHistory = hasLongHistory(task) ? (previous.knownTexts ? 0 : READING) : 1;
    return weightOfText(page) * (1 + page.olderVersions * shareOfHistory);
  },
  renderHistory: ({ page, urls }) => weightOfText(page) * urls.length,
  check: weightOfText,
};

export function weightOfText({ length }: TaskPage): number {
  return Math.max(1, length / ORDINARY_LENGTH);
}

export function hasLongHistory(task: Task): boolean {
  const page = pageOf(task);
  return page !== null && weightOfText(page) * page.olderVersions >= LONG_HISTORY;
}

export function pageOf(task: Task): TaskPage | null {
  return 'page' in task ? task.page : null;
}
