import { splitAnnotation } from '../annotations.ts';
import { text } from '../nodes.ts';
import type { Link, Node } from '../tree.ts';
import { isExternal } from '../urls.ts';
import { embed, wikiLink } from '../wiki-links.ts';
import type { CreoleState } from './state.ts';

/** The starts of URLs. After any other word and a colon, `//` is italics. */
export const URL_START = String.raw`\b(?:(?:https?|s?ftps?|file|git|ircs?|ldaps?|nntp|rtsp|smb|ssh|svn|telnet|wss?)://|mailto:)`;

const BARE_URL = new RegExp(String.raw`${URL_START}[^\s|<>"\\]*?(?=[\s|<>"\\]|\*\*|##|$)`, 'iy');
const LINK_START = /\[\[/g;
const LINK_END = /\]\]/g;
const EMBED = /(?<![\p{L}\p{N}])!\[\[[^[\]\n]{1,1000}\]\]/uy;
const IMAGE_START = /\{\{/g;
const IMAGE_END = /\}\}/g;

export type LabelParser = (label: string, outer: CreoleState) => readonly Node[];

export function link(state: CreoleState, parseLabel: LabelParser): boolean {
  if (!state.sees('[[') || state.inLabel) return false;
  const parts = enclosed(state, LINK_START, LINK_END);
  if (!parts) {
    // Two brackets that open no link are JSPWiki's way of showing a directive.
    if (!state.take('[[{')) return false;
    state.write('[[{');
    return true;
  }
  const { link: written, properties } = splitAnnotation(parts.target);
  if (state.settings.features.includes('wikiLinks') && !properties) {
    state.add(wikiLink(parts.content.replaceAll('\n', ' '), state.line, (label) => parseLabel(label, state)));
    state.at = parts.end;
    return true;
  }
  const isJump = state.settings.creole.sectionLinks && written.startsWith('@');
  const name = (isJump ? written.slice(1) : written).trim();
  state.add({
    ...linkTo(isJump ? `#${name}` : name, state.line),
    children: parts.label === '' ? [text(name)] : parseLabel(parts.label, state),
    labelled: parts.label !== '',
    ...(properties && { properties }),
  });
  state.at = parts.end;
  return true;
}

/** `![[target]]`, a part of the feature `wikiLinks`. After a word, the `!` ends a sentence. */
export function embeddedLink(state: CreoleState): boolean {
  const written = state.settings.features.includes('wikiLinks') && !state.inLabel ? state.peek(EMBED) : undefined;
  if (written === undefined) return false;
  state.add(embed(written.slice('![['.length, -']]'.length), state.line));
  state.at += written.length;
  return true;
}

export function image(state: CreoleState): boolean {
  const parts = state.sees('{{') ? enclosed(state, IMAGE_START, IMAGE_END) : undefined;
  if (!parts) return false;
  state.add({ type: 'image', source: parts.target, alt: parts.label, line: state.line });
  state.at = parts.end;
  return true;
}

/** The two sides of `target|label` between two-character marks. Of several openings, the last one counts. */
function enclosed(
  state: CreoleState,
  opening: RegExp,
  closing: RegExp,
): { content: string; target: string; label: string; end: number } | undefined {
  const end = state.findInBlock(closing, state.at);
  if (end === undefined || state.find(opening, state.at + 1) < end) return undefined;
  const content = state.source.slice(state.at + 2, end);
  const bar = content.includes('|') ? content.indexOf('|') : content.length;
  const target = content.slice(0, bar).replaceAll('\n', ' ').trim();
  return target === '' ? undefined : { content, target, label: content.slice(bar + 1).trim(), end: end + 2 };
}

export function bareUrl(state: CreoleState): boolean {
  const url = takeUrl(state);
  if (url === undefined) return false;
  const isLink = isExternal(url) && !state.inLabel && !/^\w+:\/*$/.test(url);
  state.add(isLink ? linkTo(url, state.line) : text(url));
  return true;
}

/** Moves past a URL, but not past the punctuation of the sentence around it. */
export function takeUrl(state: CreoleState): string | undefined {
  const written = state.peek(BARE_URL);
  if (written === undefined) return undefined;
  const start = written.indexOf(':') + '://'.length;
  const italicEnd = state.emphasis.includes('italic') ? written.indexOf('//', start) : -1;
  let end = italicEnd < 0 ? written.length : italicEnd;
  const punctuation = `,.?!:;'${written.includes('(') ? '' : ')'}${written.includes('[') ? '' : ']'}`;
  while (end > start && punctuation.includes(written.charAt(end - 1))) end--;
  state.at += end;
  return written.slice(0, end);
}

/** Creole has a mark of its own for images, so a link to one stays a link. */
function linkTo(target: string, line: number): Link {
  return { type: 'link', target, children: [text(target)], labelled: false, neverImage: true, line };
}
