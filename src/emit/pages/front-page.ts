import { urls } from '../../wiki/urls.ts';
import type { Emitter } from '../emitter.ts';
import { listOutput } from '../html/list-page.ts';
import { overviewModel } from '../lists/overview.ts';
import { pageOutput } from './page.ts';
import type { PublishedPage } from './published-page.ts';

/** `index.html`: the front page, or without one an overview of the wiki. A page may also have it as its own file. */
export const emitFrontPage: Emitter<PublishedPage | null> = (page, context) => {
  if (!page) return [listOutput(urls.front, 'overview', overviewModel(true, context), context)];
  return page.header.url === urls.front ? [] : [pageOutput(page, urls.front, context)];
};
