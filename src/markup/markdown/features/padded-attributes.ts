import { ATTRIBUTES, attributeRuleFor } from '../attributes.ts';
import type { Feature } from '../feature.ts';

const rule = attributeRuleFor(new RegExp(String.raw`\{:? ?${ATTRIBUTES} ?\}`, 'uy'));

/** MkDocs' `{ #id }` and Jekyll's `{: .class }`. */
export const paddedAttributes: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.push('padded_attributes', rule),
};
