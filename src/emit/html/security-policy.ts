import { hash } from 'node:crypto';
import type { Settings } from '../../config/settings.ts';
import type { HeadTag } from '../../config/site-settings.ts';
import { Html } from '../../support/html.ts';
import { codeOfTag } from './own-tags.ts';

const SELF = "'self'";

/** The tag with a page's Content Security Policy. `inlineScript` is one of ours that the page may run. */
export function securityPolicy({ site, markup }: Settings, inlineScript = ''): Html {
  const scripts = site.head.filter(({ tag }) => tag === 'script');
  const sheets = site.head.filter(isStyleSheet);
  const hashes = [inlineScript, ...scripts.map(codeOfTag)]
    .filter((code) => code !== '')
    .map((code) => `'sha256-${hash('sha256', code, 'base64')}'`);
  const isTrusted = markup.html === 'trust';
  // Trusted HTML can hold a script tag, with which an author could load any other script from an origin that is open.
  const scriptSources = scripts.flatMap((tag) => sourcesOf(tag, isTrusted ? 'file' : 'origin'));
  const originsOf = (tags: readonly HeadTag[]): string[] => tags.flatMap((tag) => sourcesOf(tag, 'origin'));
  // Authors may link images from anywhere. Trusted HTML may also embed frames and media.
  const content = [
    directive('default-src', [SELF]),
    directive('img-src', ['*', 'data:']),
    directive('style-src', [SELF, "'unsafe-inline'", ...originsOf(sheets)]),
    ...besidesDefault('font-src', originsOf(sheets)),
    ...besidesDefault('connect-src', originsOf(scripts)),
    ...besidesDefault('frame-src', site.frameOrigins),
  ];
  const code = [
    directive('script-src', [SELF, ...hashes, ...scriptSources]),
    directive('object-src', ["'none'"]),
    directive('base-uri', [SELF]),
  ];
  const policy = [...(isTrusted ? [] : content), ...code].join(';');
  return new Html(`<meta http-equiv="Content-Security-Policy" content="${policy}">`);
}

function directive(name: string, sources: readonly string[]): string {
  return [name, ...new Set(sources)].join(' ');
}

/** A directive that is needed only if it allows more than `default-src`. */
function besidesDefault(name: string, origins: readonly string[]): string[] {
  return origins.length > 0 ? [directive(name, [SELF, ...origins])] : [];
}

function isStyleSheet({ tag, attributes }: HeadTag): boolean {
  return tag === 'style' || (tag === 'link' && /\bstylesheet\b/i.test(String(attributes?.rel)));
}

/** What a tag names: the origin of its own address or just that file, and the further origins that it lists. */
function sourcesOf({ attributes, origins = [] }: HeadTag, extent: 'origin' | 'file'): string[] {
  const address = String(attributes?.src ?? attributes?.href).replace(/^\/\//, 'https://');
  if (!/^https?:/i.test(address) || !URL.canParse(address)) return [...origins];
  const { origin, pathname } = new URL(address);
  // These characters would end the source, the directive or the attribute.
  return [(extent === 'file' ? origin + pathname : origin).replace(/[;,"&]/g, encodeURIComponent), ...origins];
}
