import type { Feature } from '../feature.ts';
import type { Frame } from '../stack.ts';

const FRAME = /<(iframe|object)\s(?:[^<>"']|"[^"]{0,5000}"|'[^']{0,5000}'){0,5000}>/gi;
const ADDRESS = /\s(?:src|data)\s*=\s*(?:"([^"<>]+)"|'([^'"<>]+)'|([^\s"'<>]+))/i;
const TITLE = /\stitle\s*=\s*"([^"<>]+)"/i;

/** Gives a frame a link to what it shows as its fallback content, which is what stays when the frame is removed. */
export const frameLinks: Feature = { nodes: { html_inline: addLinks, html_block: addLinks } };

/** It only changes the token, and leaves the node to the next feature. */
function addLinks({ token }: Frame): undefined {
  token.content = token.content.replace(FRAME, (tag) => {
    const address = ADDRESS.exec(tag)?.slice(1).find(Boolean);
    if (address === undefined || /^\s*(?:about|data|javascript):/i.test(address)) return tag;
    return `${tag}<a href="${address}">${TITLE.exec(tag)?.[1] ?? address}</a>`;
  });
  return undefined;
}
