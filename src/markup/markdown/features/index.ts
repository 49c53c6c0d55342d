import type { FeatureName } from '../../../config/markup-settings.ts';
import type { Feature } from '../feature.ts';
import { abbreviations } from './abbreviations.ts';
import { admonitions } from './admonitions.ts';
import { apiDirectives } from './api-directives.ts';
import { attributeLists } from './attribute-lists.ts';
import { bareLinks } from './bare-links.ts';
import { blockAttributes } from './block-attributes.ts';
import { blockIds } from './block-ids.ts';
import { cardGrids } from './card-grids.ts';
import { carets } from './carets.ts';
import { codeAnnotations } from './code-annotations.ts';
import { codeGroups } from './code-groups.ts';
import { codeNotations } from './code-notations.ts';
import { colonCallouts } from './colon-callouts.ts';
import { closedComments, comments } from './comments.ts';
import { componentTabs } from './component-tabs.ts';
import { components } from './components.ts';
import { contentTabs } from './content-tabs.ts';
import { diagrams } from './diagrams.ts';
import { doubleTocMarker } from './double-toc-marker.ts';
import { emoji } from './emoji.ts';
import { fenceOptions } from './fence-options.ts';
import { footnoteNumbers } from './footnote-numbers.ts';
import { frameLinks } from './frame-links.ts';
import { gollum } from './gollum.ts';
import { hashtags } from './hashtags.ts';
import { hiddenLines } from './hidden-lines.ts';
import { highlightComments } from './highlight-comments.ts';
import { highlights } from './highlights.ts';
import { homePage } from './home-page.ts';
import { htmlElements } from './html-elements.ts';
import { htmlLinks } from './html-links.ts';
import { icons } from './icons.ts';
import { imageSizes } from './image-sizes.ts';
import { inlineFootnotes } from './inline-footnotes.ts';
import { inlineLanguages } from './inline-languages.ts';
import { keys } from './keys.ts';
import { lineBreaks } from './line-breaks.ts';
import { liquid } from './liquid.ts';
import { liquidIncludes } from './liquid-includes.ts';
import { markedHtml } from './marked-html.ts';
import { math } from './math.ts';
import { mdx } from './mdx.ts';
import { outlines } from './outlines.ts';
import { paddedAttributes } from './padded-attributes.ts';
import { propertyLinks } from './property-links.ts';
import { pythonMarkdown } from './python-markdown.ts';
import { quotedCallouts } from './quoted-callouts.ts';
import { slashBlocks } from './slash-blocks.ts';
import { tildes } from './tildes.ts';
import { tocMarker } from './toc-marker.ts';
import { urlLinks } from './url-links.ts';
import { vue } from './vue.ts';
import { wikiLinks } from './wiki-links.ts';

/** Where two features could take the same text or token, the earlier one gets it. */
export const FEATURES: Readonly<Record<FeatureName, Feature>> = {
  quotedCallouts,
  admonitions,
  contentTabs,
  comments,
  closedComments,
  gollum,
  outlines,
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
  cardGrids,
  markedHtml,
  componentTabs,
  components,
  vue,
  mdx,
  liquidIncludes,
  liquid,
  apiDirectives,
  blockAttributes,
  attributeLists,
  abbreviations,
  keys,
  icons,
  carets,
  tildes,
  doubleTocMarker,
  homePage,
  htmlElements,
  pythonMarkdown,
};
