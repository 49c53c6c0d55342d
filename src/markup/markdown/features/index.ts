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
import { footnoteNumbers } from './footnote-numbers.ts';
import { frameLinks } from './frame-links.ts';
import { gollum } from './gollum.ts';
import { hashtags } from './hashtags.ts';
import { hiddenLines } from './hidden-lines.ts';
import { highlightComments } from './highlight-comments.ts';
import { highlights } from './highlights.ts';
import { htmlLinks } from './html-links.ts';
import { imageSizes } from './image-sizes.ts';
import { inlineFootnotes } from './inline-footnotes.ts';
import { inlineLanguages } from './inline-languages.ts';
import { lineBreaks } from './line-breaks.ts';
import { math } from './math.ts';
import { paddedAttributes } from './padded-attributes.ts';
import { propertyLinks } from './property-links.ts';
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
  gollum,
  wikiLinks,
  hashtags,
  inlineFootnotes,
  footnoteNumbers,
  propertyLinks,
  lineBreaks,
  tocMarker,
  math,
  diagrams,
  emoji,
  highlights,
  paddedAttributes,
  blockIds,
  bareLinks,
  imageSizes,
  urlLinks,
  frameLinks,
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
