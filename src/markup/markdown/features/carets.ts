import type { Feature } from '../feature.ts';
import { spanRule } from '../spans.ts';

const INSERTED = /(?<![\^\w])\^\^(?![\s^])[^\n`^]{1,1000}(?<!\s)\^\^/y;
const RAISED = /(?<![[^])\^(?:[^\s^`[\]\\]|\\ ){1,100}\^/y;

/** PyMdown's `^^underlined^^` and `x^2^`. */
export const carets: Feature = {
  addInlineRules({ inline }) {
    inline.ruler.push('inserted', spanRule('inserted', INSERTED, 2));
    inline.ruler.push('raised', spanRule('raised', RAISED, 1));
  },
  nodes: {
    inserted_open: ({ children }) => ({ type: 'underline', children }),
    raised_open: ({ children }) => ({ type: 'superscript', children }),
  },
};
