import type { FeatureName } from '../../../config/settings.ts';
import type { Feature } from '../feature.ts';
import { admonitions } from './admonitions.ts';
import { bareLinks } from './bare-links.ts';
import { blockIds } from './block-ids.ts';
import { comments } from './comments.ts';
import { contentTabs } from './content-tabs.ts';
import { diagrams } from './diagrams.ts';
import { emoji } from './emoji.ts';
import { highlights } from './highlights.ts';
import { htmlLinks } from './html-links.ts';
import { math } from './math.ts';
import { paddedAttributes } from './padded-attributes.ts';
import { quotedCallouts } from './quoted-callouts.ts';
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
};
