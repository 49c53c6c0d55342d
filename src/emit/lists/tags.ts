import { urls } from '../../wiki/urls.ts';
import type { WikiQuestions } from '../../wiki/view.ts';
import type { Emitter } from '../emitter.ts';
import { listOutput } from '../html/list-page.ts';
import { pagesNamed } from '../pages/titles.ts';

/** The list of tags, and a page for each. */
export const emitTags: Emitter<WikiQuestions> = (wiki, context) => {
  const tags = wiki.tags().map((tag) => ({ ...tag, pages: pagesNamed(wiki.tagged(tag.name), context) }));
  if (tags.length === 0) return [];
  const counted = tags.map(({ name, url, pages }) => ({ name, url, count: pages.length }));
  return [
    listOutput(urls.tags, 'tags', { tags: counted }, context),
    ...tags.map(({ name, url, pages }) => listOutput(url, 'tag', { name, pages }, context)),
  ];
};
