// A mark is a field of a page's header that says whether the page is to be published, such as `draft: true`.

import { headerFields } from './header.ts';

/** What a mark keeps back: the page, the page as a draft, or the page with all that is below it. */
type Reach = 'page' | 'draft' | 'below';

interface Mark {
  /** Matches a key in lower case, without its hyphens and underscores. */
  readonly key: RegExp;
  /** Is given the value in lower case, without the quotes and punctuation around it. */
  keepsBack(value: string): boolean;
  readonly reach: Reach;
}

/**
 * A mark that says to publish. The programs that read an `exclusive` one publish no page without it. A `plain` one
 * counts only with the setting `requirePublishMark`.
 */
export interface PublishMark {
  readonly text: string;
  readonly kind: 'plain' | 'exclusive';
}

/** The `Refusal` that a mark gives. */
interface MarkRefusal {
  readonly reason: string;
  readonly line: number;
  readonly sparesPagesBelow: boolean;
  readonly isDraft: boolean;
}

export interface Marks {
  readonly refusal: MarkRefusal | null;
  readonly publish: PublishMark | undefined;
}

const isYes = (value: string): boolean => /^(?:true|yes|y|on|1)$/.test(value);
const isNo = (value: string): boolean => /^(?:false|no|n|off|0)$/.test(value);
const isUnset = (value: string): boolean => /^(?:null|nil|)$/.test(value);
const unlessNo = (value: string): boolean => !isNo(value) && !isUnset(value);
const unlessYes = (value: string): boolean => !isYes(value);
const holdsDate = (value: string): boolean => /\d{4}|\d[-/.]\d/.test(value) && !/^(?:false|no)/.test(value);
const isNever = (value: string): boolean => isNo(value) || value === 'never' || value === 'link';
const oneOf =
  (...words: string[]) =>
  (value: string): boolean =>
    value.split(',').some((item) => words.includes(bare(item)));

const STATUS = /^(?:(?:post|publish|publication)?status|visibility|access)$/;

const MARKS: readonly Mark[] = [
  { key: /^(?:is|page)?(?:private|confidential)$/, keepsBack: unlessNo, reach: 'below' },
  { key: STATUS, keepsBack: oneOf('private', 'confidential', 'secret', 'internal', 'restricted'), reach: 'below' },
  // Hugo hands these down to all the pages of a section, and makes no page of the files in a headless bundle.
  { key: /^cascade\.(?:\d+\.)?(?:params\.)?(?:draft|private)$|^headless$/, keepsBack: unlessNo, reach: 'below' },
  { key: /^cascade\.(?:\d+\.)?build\.render$/, keepsBack: isNever, reach: 'below' },
  // Hugo, Zola, Astro, Quartz, Docusaurus, Eleventy and Material's blog.
  { key: /^(?:is|page)?draft$/, keepsBack: unlessNo, reach: 'draft' },
  // Pelican, and exports of WordPress and Ghost.
  {
    key: STATUS,
    keepsBack: oneOf('draft', 'hidden', 'skip', 'unlisted', 'unpublished', 'members', 'paid'),
    reach: 'page',
  },
  // Obsidian Publish, Digital Garden, Quartz and Logseq.
  { key: /^(?:is|dg)?publish$|^(?:is)?public$/, keepsBack: unlessYes, reach: 'page' },
  // Jekyll, Hexo and Dendron. In a clipped article it is the date of the original, if that is known.
  {
    key: /^(?:is|page)?published$/,
    keepsBack: (value) => !isYes(value) && !isUnset(value) && !holdsDate(value),
    reach: 'page',
  },
  // The plugins that encrypt a page for MkDocs, Hexo, Hugo and Zola.
  { key: /^(?:(?:params|extra)\.)?password$/, keepsBack: (value) => !/^(?:null|false|)$/.test(value), reach: 'page' },
  // Docusaurus, GitBook and Eleventy give such a page only to those who know its address, but here it would be listed.
  { key: /^(?:is)?(?:unlisted|hidden)$/, keepsBack: unlessNo, reach: 'page' },
  { key: /^(?:hide|eleventyexcludefromcollections)$/, keepsBack: isYes, reach: 'page' },
  // Zola, Hugo and Eleventy write no file for it.
  { key: /^(?:build\.)?render$/, keepsBack: isNever, reach: 'page' },
  { key: /^permalink$/, keepsBack: (value) => value === 'false', reach: 'page' },
];

/** A part of every key in `MARKS`. It looks back from each colon, since a text has far fewer of those than letters. */
const KEY_WORDS =
  /[:=：](?<=(?:private|confidential|status|visibility|access|headless|draft|publi(?:sh|shed|c)|password|unlisted|hid(?:e|den)|collections|render|permalink)["'”’]?\s{0,40}.)/i;

/** What the header of a text says about publishing it, in any syntax. Of several marks, the one that reaches furthest counts. */
export function readMarks(text: string): Marks {
  const fields = headerFields(text, KEY_WORDS).map(({ name, value, line }) => {
    const key = name.toLowerCase().replace(/[-_\s]/g, '');
    // The report must not repeat a password.
    const written = key.endsWith('password') ? `${name}: …` : `${name}: ${value.slice(0, 60)}`.trim();
    return { key, value: bare(value.toLowerCase()), isEmpty: /^["'~\s]*$/.test(value), written, line };
  });
  for (const { key, keepsBack, reach } of MARKS) {
    const field = fields.find((field) => key.test(field.key) && keepsBack(field.isEmpty ? '' : field.value || '?'));
    if (!field) continue;
    const reason = `its front matter says "${field.written}"`;
    const refusal = { reason, line: field.line, sparesPagesBelow: reach !== 'below', isDraft: reach === 'draft' };
    return { refusal, publish: publishMark(fields, text) };
  }
  return { refusal: null, publish: publishMark(fields, text) };
}

function publishMark(fields: readonly { key: string; value: string }[], text: string): PublishMark | undefined {
  const keys = fields.filter(({ value }) => isYes(value)).map(({ key }) => key);
  if (keys.includes('dgpublish')) return { text: 'dg-publish: true', kind: 'exclusive' };
  if (keys.includes('public') && /public::/i.test(text)) return { text: 'public:: true', kind: 'exclusive' };
  const key = ['publish', 'public', 'published'].find((key) => keys.includes(key));
  return key === undefined ? undefined : { text: `${key}: true`, kind: 'plain' };
}

/** `true` for `"true",` and `draft` for `[[draft]]`. */
function bare(value: string): string {
  return /[\p{L}\p{N}](?:.*[\p{L}\p{N}])?/su.exec(value)?.[0] ?? '';
}
