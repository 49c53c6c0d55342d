import { blame } from '../diff/blame.ts';
import type { LineDiff } from '../diff/types.ts';
import type { Emitter } from './emitter.ts';
import { renderLayout } from './html/layout.ts';
import type { PublishedPage, Version } from './published-page.ts';

/** The current text, with the version that last changed each line. */
export const emitLineView: Emitter<PublishedPage> = (page, context) => {
  const { name, header, versions } = page;
  const url = header.blameUrl;
  if (url === null) return [];
  const render = (): string => {
    const runs = blame(diffsOf(page)).map(({ origin, firstLine, lines }) => ({
      version: (versions[origin] as Version).row,
      firstLine,
      lines,
    }));
    return renderLayout('blame', { page: header, runs }, { url, canonical: null, page: name }, context);
  };
  return [{ url, cacheKey: page.historyFingerprint, render }];
};

function* diffsOf(page: PublishedPage): Generator<LineDiff> {
  for (let index = 1; index < page.versions.length; index++) yield page.diffTo(index);
}
