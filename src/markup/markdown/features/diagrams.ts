import type { Feature } from '../feature.ts';
import { languageOf } from '../feature.ts';

/** A `mermaid` fence. */
export const diagrams: Feature = {
  nodes: {
    fence: ({ token, line }) =>
      languageOf(token) === 'mermaid'
        ? { type: 'code', value: token.content, block: true, notation: 'mermaid', line }
        : undefined,
  },
};
