import { hash } from 'node:crypto';
import { digest } from '../../support/hash.ts';
import { Html, html } from '../../support/html.ts';
import { leadsOutside, splitFragment } from '../../wiki/addresses/address.ts';
import { rootOf } from '../../wiki/urls.ts';
import type { Redirect, WikiQuestions } from '../../wiki/view.ts';
import type { EmitContext, Emitter } from '../emitter.ts';
import { filesLeftToHost } from '../hosts/hosts.ts';
import { ADDRESS_SCRIPT, absoluteUrl } from '../html/head.ts';

/** Follows the link that is meant for the reader's fragment, or else the first link with that fragment kept. */
const SCRIPT =
  'const{hash}=location,own=[...document.links].find(a=>a.dataset.from===hash),to=new URL((own??document.links[0]).href);' +
  'if(hash&&!own)to.hash=hash;location.replace(to)';

/** A small file at each former address, which sends readers and crawlers on. It needs nothing of the theme. */
export const emitRedirects: Emitter<WikiQuestions> = (wiki, context) => {
  const leftToHost = filesLeftToHost(context);
  return wiki.redirects().flatMap((redirect) => {
    const { file } = redirect;
    if (file === null || leftToHost.has(file)) return [];
    return {
      url: file,
      cacheKey: digest(JSON.stringify(redirect)),
      render: () => renderRedirect(file, redirect, context),
    };
  });
};

function renderRedirect(file: string, { to, fragments = [] }: Redirect, { settings, wiki }: EmitContext): string {
  const { baseUrl, language, trailingSlash } = settings.site;
  const hrefOf = (target: string): string => (URL.canParse(target) ? target : rootOf(file) + target);
  const [href, [page]] = [hrefOf(to), splitFragment(to)];
  const canonical = baseUrl && !leadsOutside(to) ? absoluteUrl(baseUrl, wiki.canonicalUrl(page)) : hrefOf(page);
  const script = trailingSlash && !file.endsWith('/index.html') ? `${ADDRESS_SCRIPT};${SCRIPT}` : SCRIPT;
  const others = fragments.map(
    ({ from, to }) => html`<a href="${hrefOf(to)}" data-from="${new URL(from, 'file:///').hash}" hidden></a>`,
  );
  const robots = settings.since !== null && html`<meta name="robots" content="noindex">`;
  return html`<!doctype html>
<html lang="${language}"><head><meta charset="utf-8"><title>${page}</title>
<meta http-equiv="Content-Security-Policy" content="default-src 'none';script-src 'sha256-${hash('sha256', script, 'base64')}'">
${robots}<link rel="canonical" href="${canonical}"><noscript><meta http-equiv="refresh" content="0;url=${href}"></noscript></head>
<body><a href="${href}">${page}</a>${others}<script>${new Html(script)}</script></body></html>
`.markup;
}
