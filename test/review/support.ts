import { commit } from '../repository/git-support.ts';
import { Project } from '../support/site.ts';

export const SINCE = { since: 'main' };

/** A wiki that was committed to `main`, checked out on a branch of its own. */
export function branchedFrom(files) {
  const site = commit(new Project(files), '2020-01-01', 'Start', 'Founder');
  site.git(['checkout', '-q', '-b', 'topic']);
  return site;
}

/** A review's pages, such as `renamed old -> new` and `changed guide (include)`. */
export const entriesOf = ({ review }) =>
  review.pages.map(
    ({ kind, name, formerName, cause }) =>
      `${kind} ${formerName ? `${formerName} -> ` : ''}${name}${cause ? ` (${cause})` : ''}`,
  );

/** A text that is long enough for git to know it after an edit, and like no other. */
export const longText = (topic) => Array.from({ length: 12 }, (_, at) => `${topic} ${at} ${topic}.\n\n`).join('');

/** The file that shows a page on one side of the review. */
export function sideOf(site, name, side) {
  const entry = site.read('special/review.html').split(`data-name="${name}"`)[1].split('</details>')[0];
  const url = new RegExp(`data-side="${side}" href="\\.\\./([^"]*)"`).exec(entry)?.[1];
  return url && site.read(url);
}
