import type { Generator, GeneratorSettings } from './generator.ts';
import { includesWithin } from './includes.ts';

/**
 * A GitHub or GitLab wiki, or any folder that shows no sign of a generator. The others start from these settings.
 * Its features include those spellings of other generators that cannot be mistaken for prose.
 */
export const GITHUB: GeneratorSettings = {
  features: [
    'abbreviations',
    'admonitions',
    'bareLinks',
    'blockAttributes',
    'blockIds',
    'cardGrids',
    'codeGroups',
    'colonCallouts',
    'comments',
    'componentTabs',
    'contentTabs',
    'diagrams',
    'emoji',
    'fenceOptions',
    'footnoteNumbers',
    'frameLinks',
    'gollum',
    'highlights',
    'homePage',
    'htmlLinks',
    'icons',
    'liquidIncludes',
    'markedHtml',
    'math',
    'paddedAttributes',
    'quotedCallouts',
    'slashBlocks',
    'tocMarker',
    'urlLinks',
    'wikiLinks',
  ],
  html: 'sanitize',
  hasPageMetadata: true,
  headingIds: 'slugs',
  slugs: { style: 'github' },
  includes: includesWithin(null),
  naming: 'paths',
  assumesInlineImages: false,
  frontPage: 'Home',
  formerAddresses: 'front-matter',
  unlisted: ['404'],
};

export const github: Generator = { name: 'github', defaults: GITHUB, signs: [], read: () => ({}) };
