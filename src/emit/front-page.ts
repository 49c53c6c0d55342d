import { urls } from '../wiki/urls.ts';
import type { Emitter } from './emitter.ts';
import { listOutput } from './html/list-page.ts';
import { pageOutput } from './page.ts';
import { indexModels } from './page-index.ts';
import type { PublishedPage } from './published-page.ts';

/** `index.html`: the front page, or without one the start of the A to Z index. */
export const emitFrontPage: Emitter<PublishedPage | null> = (page, context) =>
  page
    ? [pageOutput(page, urls.front, context)]
    : indexModels(context)
        .slice(0, 1)
        .map((model) => listOutput(urls.front, 'index', model, context));
