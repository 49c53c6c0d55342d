import { blame } from '../../diff/blame.ts';
import { hasHistoryFiles } from '../../wiki/history-urls.ts';
import type { Emitter } from '../emitter.ts';
import { renderLayout } from '../html/layout.ts';
import type { PublishedPage } from '../pages/published-page.ts';

/** The current text, with the version that last changed each line. */
export const emitLineView: Emitter<PublishedPage> = (page, context) => {
  const { name, header, versions } = page;
  const url = header.blameUrl;
  if (url === null || !hasHistoryFiles(context.settings)) return [];
  const render = (): string => {
    const runs = blame(
      versions.map(({ row }) => row),
      page.diffTo,
    );
    return renderLayout('blame', { page: header, runs }, { url, canonical: null, page: name }, context);
  };
  return [{ url, cacheKey: page.historyFingerprint, render }];
};
