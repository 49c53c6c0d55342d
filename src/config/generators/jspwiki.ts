import type { Generator } from './generator.ts';

/** JSPWiki. Its own settings files are read for any wiki, since they can close pages. */
export const jspwiki: Generator = {
  name: 'jspwiki',
  defaults: {
    features: [],
    html: 'escape',
    hasPageMetadata: false,
    headingIds: 'sections',
    naming: 'names',
    assumesInlineImages: true,
    frontPage: 'Main',
    formerAddresses: 'jspwiki',
    unlisted: [],
  },
  signs: [],
  read: () => ({}),
};
