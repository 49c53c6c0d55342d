import { escapeHtml } from '../support/html.ts';
import { LineCounter } from './lines.ts';
import { decodeReferences } from './references.ts';
import type { HtmlUrl, Node, RawHtml } from './tree.ts';

/** Comments and scripts are matched only to step over them. */
const START_TAG =
  /<!--[\s\S]*?(?:-->|$)|<(script|style)\b[\s\S]*?(?:<\/\1|$)|<([a-z][\w-]*)\s(?:[^<>"']|"[^"]{0,5000}"|'[^']{0,5000}'){0,5000}>/gi;
const ATTRIBUTE = /(?<=[\s"'])([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/dg;
const URL_ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map([
  ['a', ['href']],
  ['img', ['src', 'srcset']],
  ['source', ['src', 'srcset']],
  ['video', ['src', 'poster']],
  ['audio', ['src']],
]);
const SOURCE_SET_URL = /(?<=^|,)\s*([^\s,]+)/dg;

interface WrittenAttribute {
  readonly tag: string;
  readonly name: string;
  readonly value: string;
  /** The offset of the value in the HTML. */
  readonly start: number;
}

function* attributesIn(html: string): Generator<WrittenAttribute> {
  for (const { 0: written, 2: tag, index } of html.matchAll(START_TAG)) {
    if (tag === undefined) continue;
    for (const match of written.matchAll(ATTRIBUTE)) {
      const [start = 0, end = 0] = match.indices?.slice(2).find(Boolean) ?? [];
      const name = (match[1] ?? '').toLowerCase();
      yield { tag: tag.toLowerCase(), name, value: written.slice(start, end), start: index + start };
    }
  }
}

/** Adds the URLs that the HTML refers to, so that they can be resolved like any other link. */
export function withUrls(node: RawHtml, firstLine: number): RawHtml {
  if (!node.value.includes('=')) return node;
  const lines = new LineCounter(node.value, firstLine);
  const urls: HtmlUrl[] = [];
  const add = (written: string, start: number, isLink: boolean): void => {
    const target = decodeReferences(written).trim();
    if (target !== '') urls.push({ target, isLink, start, end: start + written.length, line: lines.lineAt(start) });
  };
  for (const { tag, name, value, start } of attributesIn(node.value)) {
    if (!URL_ATTRIBUTES.get(tag)?.includes(name)) continue;
    if (name !== 'srcset') add(value, start, tag === 'a');
    else
      for (const url of value.matchAll(SOURCE_SET_URL)) add(url[1] ?? '', start + (url.indices?.[1]?.[0] ?? 0), false);
  }
  return urls.length > 0 ? { ...node, urls } : node;
}

/** The HTML with each of its `urls` replaced. Where `replace` gives nothing, the attribute is left empty. */
export function replaceUrls({ value, urls = [] }: RawHtml, replace: (url: HtmlUrl) => string | undefined): string {
  let html = '';
  let copied = 0;
  for (const url of urls) {
    const address = escapeHtml(replace(url) ?? '').replaceAll("'", '&#39;');
    const isQuoted = !/=\s*$/.test(value.slice(copied, url.start));
    html += value.slice(copied, url.start) + (isQuoted ? address : `"${address}"`);
    copied = url.end;
  }
  return html + value.slice(copied);
}

/** The ids that an author gave a node, which links can lead to: `^block`, `{#id}`, and `id` or `name` in HTML. */
export function authoredIds(node: Node): string[] {
  if (node.type === 'element') return node.attributes.id === undefined ? [] : [node.attributes.id];
  if (node.type !== 'html' || !node.value.includes('=')) return [];
  return [...attributesIn(node.value)]
    .filter(({ tag, name }) => name === 'id' || (name === 'name' && tag === 'a'))
    .map(({ value }) => decodeReferences(value));
}
