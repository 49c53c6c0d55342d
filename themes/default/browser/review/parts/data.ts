// A review is often opened from a folder, so its data comes in scripts.
import type { ReviewData, ReviewedTextData } from '../../../../../src/render/theme/review-models.ts';
import { reviewUrls } from '../../../../../src/wiki/review-urls.ts';
import { bodyOf } from '../../history/parts/rendered/body.ts';
import type { Side } from '../../moments/parts/page-diff.ts';
import { loadScript, siteUrl } from '../../site/shared/site.ts';

declare global {
  interface Window {
    /** What each of those scripts has brought, by its address. */
    wikigenReview?: Record<string, ReviewData | ReviewedTextData>;
  }
}

/** Undefined if it cannot be had. */
export function loadReview(): Promise<ReviewData | undefined> {
  return dataOf(reviewUrls.list) as Promise<ReviewData | undefined>;
}

/** One side of a changed page, given the full address of the file that shows it. */
export async function loadSide(url: string): Promise<Side | null> {
  const data = (await dataOf(url.slice(siteUrl('./').length))) as ReviewedTextData | undefined;
  if (!data) return null;
  return { body: bodyOf(new DOMParser().parseFromString(data.html, 'text/html'), url), source: data.source, url };
}

async function dataOf(file: string): Promise<unknown> {
  const url = reviewUrls.dataOf(file);
  return loadScript(url).then(
    () => window.wikigenReview?.[siteUrl(url)],
    () => undefined,
  );
}
