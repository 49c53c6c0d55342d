import { remember } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import type { WikiQuestions } from '../../wiki/view.ts';
import type { Wiki } from '../../wiki/wiki.ts';

export type Method = keyof WikiQuestions;

/** A call to one of the wiki's methods. */
export interface Question {
  readonly method: Method;
  readonly args: readonly string[];
}

/** A question that a render asked the wiki, and the fingerprint of the answer that it got. */
export interface Dependency extends Question {
  readonly fingerprint: string;
}

/**
 * Which edits can change each method's answer. Choose `anything` when in doubt, which only costs time.
 * - `names`: only those that `Wiki.applyEdits` declines, such as a page, an alias or a file that comes or goes.
 * - `page`: also an edit to the page that the first argument names, or to a link to it.
 * - `anything`: any edit.
 */
export const DEPENDS_ON: Readonly<Record<Method, 'names' | 'page' | 'anything'>> = {
  resolve: 'names',
  named: 'names',
  file: 'names',
  aliases: 'names',
  allAliases: 'names',
  frontPage: 'names',
  placement: 'names',
  locate: 'names',
  locateMoved: 'names',
  closesInserter: 'names',
  urlOf: 'names',
  canonicalUrl: 'names',
  redirects: 'names',
  claimedFiles: 'names',
  linkOrder: 'names',
  plainFiles: 'names',
  navigationSection: 'names',
  navigationPlace: 'names',
  navigationWindow: 'names',
  pageCount: 'names',
  pageNames: 'names',
  page: 'page',
  source: 'page',
  includes: 'page',
  anchors: 'page',
  links: 'page',
  backlinks: 'page',
  neighbours: 'page',
  attachments: 'page',
  allAttachments: 'anything',
  changes: 'anything',
  wanted: 'anything',
  orphans: 'anything',
  mostLinked: 'anything',
  unusedAttachments: 'anything',
  tag: 'anything',
  hasTags: 'anything',
  tags: 'anything',
  tagged: 'anything',
  search: 'anything',
  query: 'anything',
  now: 'anything',
};

export const METHODS = Object.keys(DEPENDS_ON) as readonly Method[];

/** The fingerprints of queries' results, which are large, and stay the same object while nothing in them changes. */
const fingerprintsOfQueries = new WeakMap<object, string>();

export function ask(wiki: Wiki, { method, args }: Question): unknown {
  return Reflect.apply(wiki[method], wiki, args);
}

/** The page that a question is about, if only an edit to that page or to a link to it can change the answer. */
export function pageAskedAbout({ method, args }: Question): string | undefined {
  return DEPENDS_ON[method] === 'page' ? args[0] : undefined;
}

/** The fingerprint of the answer to a question. `answer` is called only if it is needed. */
export function fingerprintOf({ method, args }: Question, wiki: Wiki, answer: () => unknown): string {
  // A page's summary has the hash of its text, so no file need be read.
  if (method === 'source') {
    const summary = wiki.summary(args[0] ?? '');
    return summary ? `${summary.hash} ${summary.syntax} ${summary.file}` : 'none';
  }
  if (method === 'includes') return wiki.includes(args[0] ?? '')?.hash ?? 'none';
  const value = answer();
  return method === 'query' ? remember(fingerprintsOfQueries, value as object, () => describe(value)) : describe(value);
}

function describe(answer: unknown): string {
  const json = JSON.stringify(answer) ?? 'none';
  return json.length <= 16 ? json : digest(json);
}
