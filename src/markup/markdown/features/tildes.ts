import type { Feature } from '../feature.ts';
import { spanRule } from '../spans.ts';

const LOWERED = /(?<!~)~(?:[^\s~`[\]\\]|\\ ){1,100}~(?!~)/y;

/** PyMdown's `H~2~O`. */
export const tildes: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.push('lowered', spanRule('lowered', LOWERED, 1)),
  nodes: { lowered_open: ({ children }) => ({ type: 'subscript', children }) },
};
