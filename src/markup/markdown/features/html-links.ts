import { rawTag } from '../../nodes.ts';
import { withUrls } from '../../raw-html.ts';
import type { Feature } from '../feature.ts';

/** The addresses in an author's HTML are resolved like those of any link or image. */
export const htmlLinks: Feature = {
  nodes: {
    html_inline: ({ token, line }) => withUrls(rawTag(token.content), line),
    html_block: ({ token, line }) => withUrls({ type: 'html', value: token.content, block: true }, line),
  },
};
