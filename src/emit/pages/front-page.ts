import { urls } from '../../wiki/urls.ts';
import type { Emitter } from '../emitter.ts';
import { listOutput } from '../html/list-page.ts';
import { overviewModel } from '../lists/overview.ts';
import { pageOutput } from './page.ts';
import type { PublishedPage } from './published-page.ts';

/** `index.html`: the front page, or without one an overview of the wiki. */
export const emitFrontPage: Emitter<PublishedPage | null> = (page, context) => [
  page
    ? pageOutput(page, urls.front, context)
    : listOutput(urls.front, 'overview', overviewModel(true, context), context),
];
