import { blame } from '../../diff/blame.ts';
import { diffLines } from '../../diff/line-diff.ts';
import type { LineDiff } from '../../diff/types.ts';
import { hasHistoryFiles } from '../../wiki/history-urls.ts';
import type { Emitter } from '../emitter.ts';
import { renderLayout } from '../html/layout.ts';
import type { PublishedPage } from '../pages/published-page.ts';
import type { Version } from '../pages/published-versions.ts';

/** The current text, with the version that last changed each line. */
export const emitLineView: Emitter<PublishedPage> = (page, context) => {
  const { name, header, versions } = page;
  const url = header.blameUrl;
  if (url === null || !hasHistoryFiles(context.settings)) return [];
  const render = (): string => {
    const diff = (from: Version, to: Version): LineDiff =>
      from.text === to.textBefore ? page.diffOf(to) : diffLines(from.text, to.text);
    const runs = blame(versions, ({ parents }) => parents, diff).map((run) => ({ ...run, version: run.version.row }));
    return renderLayout('blame', { page: header, runs }, { url, canonical: null, page: name }, context);
  };
  return [{ url, cacheKey: page.historyFingerprint, render }];
};
