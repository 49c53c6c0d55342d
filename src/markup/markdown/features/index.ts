import type { FeatureName } from '../../../config/settings.ts';
import type { Feature } from '../feature.ts';
import { admonitions } from './admonitions.ts';
import { bareLinks } from './bare-links.ts';
import { blockIds } from './block-ids.ts';
import { codeAnnotations } from './code-annotations.ts';
import { codeGroups } from './code-groups.ts';
import { codeNotations } from './code-notations.ts';
import { colonCallouts } from './colon-callouts.ts';
import { comments } from './comments.ts';
import { contentTabs } from './content-tabs.ts';
import { diagrams } from './diagrams.ts';
import { emoji } from './emoji.ts';
import { fenceOptions } from './fence-options.ts';
import { hiddenLines } from './hidden-lines.ts';
import { highlightComments } from './highlight-comments.ts';
import { highlights } from './highlights.ts';
import { htmlLinks } from './html-links.ts';
import { inlineLanguages } from './inline-languages.ts';
import { math } from './math.ts';
import { paddedAttributes } from './padded-attributes.ts';
import { quotedCallouts } from './quoted-callouts.ts';
import { slashBlocks } from './slash-blocks.ts';
import { tocMarker } from './toc-marker.ts';
import { urlLinks } from './url-links.ts';
import { wikiLinks } from './wiki-links.ts';

/** Where two features could take the same text or token, the earlier one gets it. */
export const FEATURES: Readonly<Record<FeatureName, Feature>> = {
  quotedCallouts,
  admonitions,
  contentTabs,
  comments,
  wikiLinks,
  tocMarker,
  math,
  diagrams,
  emoji,
  highlights,
  paddedAttributes,
  blockIds,
  bareLinks,
  urlLinks,
  htmlLinks,
  colonCallouts,
  codeGroups,
  slashBlocks,
  fenceOptions,
  highlightComments,
  codeNotations,
  hiddenLines,
  codeAnnotations,
  inlineLanguages,
};
