import type { HeadTag } from '../../config/site-settings.ts';
import { Html, html } from '../../support/html.ts';

/** A tag of the `head` setting, for a file that is `root` away from the site's root. */
export function ownTag(own: HeadTag, root: string): Html {
  const { tag, attributes = {} } = own;
  const written = Object.entries(attributes).map(([name, value]) => {
    if (typeof value === 'boolean') return value && html` ${name}`;
    const isInSite = /^(?:src|href)$/i.test(name) && !/^(?:[a-z][\w+.-]*:|\/\/)/i.test(value);
    return html` ${name}="${isInSite ? root + value.replace(/^\//, '') : value}"`;
  });
  const start = html`<${tag}${written}>`;
  return tag === 'link' || tag === 'meta' ? start : html`${start}${new Html(codeOfTag(own))}</${tag}>`;
}

/** With the line ends that a browser gives it, so that it matches its hash in the security policy. */
export function codeOfTag({ text = '' }: HeadTag): string {
  return text.replace(/\r\n?/g, '\n');
}
