import type { PrivacySettings } from '../../../config/privacy-settings.ts';
import { note, type Problem } from '../../../support/problems.ts';
import type { PageSummary } from '../../summary.ts';
import type { Refusal } from '../rules.ts';
import type { PublishMark } from './marks.ts';

/** The mark that every text needs in order to be published: any that says so, or one of this spelling. */
export type RequiredMark = 'any' | PublishMark['text'];

/** The setting decides. Without it, a mark is required if some page has one whose program publishes no other pages. */
export function findRequiredMark(
  pages: readonly Pick<PageSummary, 'publishMark'>[],
  privacy: PrivacySettings,
): RequiredMark | undefined {
  if (privacy.audience.isAdministrator || privacy.requirePublishMark === false) return undefined;
  if (privacy.requirePublishMark) return 'any';
  return pages.find(({ publishMark }) => publishMark?.kind === 'exclusive')?.publishMark?.text;
}

/** A text that lacks the mark says nothing about the pages and files in its folder. */
export function judgeUnmarked(mark: PublishMark | undefined, required: RequiredMark | undefined): Refusal | null {
  if (required === undefined || (mark && (required === 'any' || required === mark.text))) return null;
  const reason =
    required === 'any'
      ? 'it does not say "publish: true", and "requirePublishMark" is on'
      : `it does not say "${required}", as other pages do. To publish it all the same, set "requirePublishMark" to false`;
  return { reason, line: null, sparesPagesBelow: true };
}

/** Offers the setting if only some of the published pages say that they are to be published. */
export function publishMarkHint(published: readonly PageSummary[], privacy: PrivacySettings): Problem[] {
  if (privacy.audience.isAdministrator || privacy.requirePublishMark !== undefined) return [];
  const unmarked = published.filter(({ publishMark }) => !publishMark).length;
  // Jekyll's `published: true` is its default, and says nothing of other pages.
  const mark = published.find(({ publishMark }) => publishMark && publishMark.text !== 'published: true')?.publishMark;
  if (!mark || unmarked === 0) return [];
  const message = `Some pages say "${mark.text}", but the ${unmarked} without it ${unmarked === 1 ? 'is' : 'are'} published too. To publish only marked pages, set "requirePublishMark" to true.`;
  return [note('unmarked-pages', null, message)];
}
