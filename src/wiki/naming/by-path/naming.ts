import { posix } from 'node:path';
import { NestedSlugs } from '../../nested-slugs.ts';
import type { Naming } from '../naming.ts';
import { frontPageAmong } from './front-page.ts';
import { ReferenceReader } from './references.ts';
import { withFolderSummary } from './summary.ts';

/** The way of git hosts and docs folders: a page is named by the path of its file, and has a title of its own. */
export const byPath: Naming = {
  summarize: withFolderSummary,
  resolve(name, wiki, byName) {
    const found = wiki.locate('', name);
    return found && 'page' in found ? found.page : byName(name);
  },
  follower(origin, wiki, settings) {
    const reader = new ReferenceReader(origin, wiki, settings);
    return (reference) => reader.follow(reference);
  },
  slugger() {
    const slugs = new NestedSlugs();
    return (name, file) => slugs.ofPage(name, file);
  },
  placement: (name, wiki) => wiki.placement(name),
  shortName: (name) => posix.basename(name),
  // An abbreviation such as TCP/IP is no path.
  isForReaders: ({ name, isFormerName }) => !isFormerName && (!name.includes('/') || /^[A-Z\d/]+$/.test(name)),
  pathOf: ({ file }) => file,
  frontPage: frontPageAmong,
};
