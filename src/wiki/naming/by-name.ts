import { beautify } from '../../markup/names.ts';
import { destinationOf } from '../destinations.ts';
import { slugOf } from '../urls.ts';
import type { Naming } from './naming.ts';

/** JSPWiki's way: all pages lie side by side, and a page's name is also its title. */
export const byName: Naming = {
  summarize: (summary) => summary,
  resolve: (name, _wiki, find) => find(name),
  follower:
    ({ page }, wiki, settings) =>
    ({ target }) => ({ destination: destinationOf(target, page, wiki, settings), isReversed: false }),
  slugger: () => slugOf,
  placement: (name, _wiki, { site }) => ({
    title: site.breakTitleWithSpaces ? beautify(name) : name,
    file: null,
    folder: '',
    order: null,
    isMenu: false,
    redirects: [],
    sidebar: null,
    header: null,
    footer: null,
  }),
  shortName: (name) => name,
  isForReaders: () => true,
  pathOf: ({ name }) => name,
  frontPage: (_published, { site }) => site.frontPage,
};
