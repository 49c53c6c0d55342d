// The addresses of history in the compact format, where one page draws all of it. Browsers run this too.

export const COMPACT_PAGE = 'special/history.html';
/** Authors share this many files, so that a wiki with thousands of them does not need a file for each. */
const AUTHOR_FILES = 16;

export const compactUrls = {
  info: (slug: string): string => `${COMPACT_PAGE}?page=${slug}`,
  version: (slug: string, version: number): string => `${COMPACT_PAGE}?page=${slug}&version=${version}`,
  blame: (slug: string): string => `${COMPACT_PAGE}?page=${slug}&view=lines`,
  author: (slug: string): string => `${COMPACT_PAGE}?author=${slug}`,
};

/** The JSON file that lists the pages whose history is also kept in parts. */
export const SPLIT_HISTORIES = 'special/split-histories.json';

export const splitUrls = {
  contents: (slug: string): string => `history/${slug}/parts.json`,
  part: (slug: string, number: number): string => `history/${slug}/part-${number}.json`,
};

/** The JSON file that holds an author's latest changes. */
export function authorDataUrl(slug: string): string {
  let sum = 0;
  for (let at = 0; at < slug.length; at++) sum += slug.charCodeAt(at);
  return `authors/${sum % AUTHOR_FILES}.json`;
}
