import { lazyPackage } from '../support/lazy.ts';
import { SAFE_TAGS, safeAttribute } from './safe.ts';

const sanitizeHtml = lazyPackage<typeof import('sanitize-html')>('sanitize-html');

/** The HTML of twenty years ago, which is harmless and still shows. */
const OLD_TAGS = ['acronym', 'big', 'center', 'font', 'strike', 'tt'];
const OLD_ATTRIBUTES = new Set(
  'align bgcolor border cellpadding cellspacing clear color face nowrap valign'.split(' '),
);

/** Cleans and balances a whole page body in which the author's own tags stand between ours. */
export function sanitize(html: string, nofollow: boolean): string {
  return sanitizeHtml()(html, {
    allowedTags: [...SAFE_TAGS, ...OLD_TAGS],
    allowedAttributes: { '*': ['*'] },
    // Attributes and URLs are judged below, by the same rules as everywhere else.
    allowedSchemesAppliedToAttributes: [],
    parseStyleAttributes: false,
    nonBooleanAttributes: [],
    transformTags: {
      '*': (tagName, written) => {
        const kept = Object.entries(written).flatMap(([name, value]) => {
          const safe = OLD_ATTRIBUTES.has(name) ? value : safeAttribute(name, value);
          return safe === undefined ? [] : [[name, safe]];
        });
        if (nofollow && /^\s*(?:\w+:|\/\/)/.test(written.href ?? '')) kept.push(['rel', 'nofollow']);
        return { tagName, attribs: Object.fromEntries(kept) as Record<string, string> };
      },
    },
  });
}
