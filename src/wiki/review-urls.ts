// The build and the browser share this.

/** Where a review's files are, relative to the site's root. */
export const reviewUrls = {
  list: 'special/review.html',
  /** `id` stands for the page. An owner's page may lie in any folder, even below this one. */
  text: (side: 'before' | 'after', id: string): string => `special/review-${side}-${id}.html`,
  /** The script with the data of one of those. A page on disk may run a script, but not read another page. */
  dataOf: (url: string): string => url.replace(/\.html$/, '.js'),
} as const;
