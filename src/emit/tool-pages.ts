import { COMPACT_PAGE } from '../wiki/compact-urls.ts';
import { urls } from '../wiki/urls.ts';
import type { WikiQuestions } from '../wiki/view.ts';
import type { Emitter } from './emitter.ts';
import { listOutput } from './html/list-page.ts';

/** The pages that the browser fills in: the 404 page, search, the two kinds of comparison, and compact history. */
export const emitToolPages: Emitter<WikiQuestions> = (_, context) => {
  const { theme, settings } = context;
  return [
    listOutput(urls.notFound, 'notFound', null, context),
    ...(theme.hasScripts ? [listOutput(urls.search, 'search', null, context)] : []),
    ...(theme.hasScripts && settings.history !== 'none'
      ? [listOutput(urls.compare, 'compare', null, context), listOutput(urls.whatChanged, 'whatChanged', null, context)]
      : []),
    ...(settings.historyFormat === 'compact' ? [listOutput(COMPACT_PAGE, 'compactHistory', null, context)] : []),
  ];
};
