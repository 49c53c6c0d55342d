import { isMenuPage } from '../../wiki/menu-pages.ts';
import { urls } from '../../wiki/urls.ts';
import type { WikiQuestions } from '../../wiki/view.ts';
import type { Emitter } from '../emitter.ts';
import { listOutput, paginate } from '../html/list-page.ts';
import { pagesNamed } from '../pages/titles.ts';

/** The pages that are linked to and do not exist. */
export const emitWanted: Emitter<WikiQuestions> = (wiki, context) => {
  const wanted = wiki.wanted().map(({ name, referrers }) => ({ name, referrers: pagesNamed(referrers, context) }));
  return paginate(wanted, 200, urls.wanted).map(({ url, items, paging }) =>
    listOutput(url, 'wanted', { wanted: items, paging }, context),
  );
};

/** The pages that nothing links to. */
export const emitOrphans: Emitter<WikiQuestions> = (wiki, context) => {
  const front = wiki.frontPage()?.name;
  const orphans = pagesNamed(
    wiki.orphans().filter((name) => name !== front && !isMenuPage(name, context)),
    context,
  );
  return paginate(orphans, 300, urls.orphans).map(({ url, items, paging }) =>
    listOutput(url, 'orphans', { pages: items, paging }, context),
  );
};
