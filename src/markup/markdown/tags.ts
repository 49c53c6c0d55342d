// Tags of HTML, Vue and JSX in Markdown, for the features that read what stands between them.

import { decodeReferences } from '../references.ts';
import { withoutFencedCode } from './fences.ts';

export interface Tag {
  readonly name: string;
  readonly form: 'opening' | 'closing' | 'self-closing';
  /** All that follows the name. */
  readonly attributeText: string;
  readonly source: string;
  readonly start: number;
  readonly end: number;
}

function braces(depth: number): string {
  return String.raw`\{(?:[^{}]${depth > 1 ? `|${braces(depth - 1)}` : ''}){0,5000}\}`;
}

/** A JavaScript expression in braces, which may hold further ones. */
export const EXPRESSION = braces(5);
export const CODE_SPAN = '(?<!`)(?<ticks>`{1,3})(?!`)(?:[^\\n]|\\n(?!\\n)){1,1000}?(?<!`)\\k<ticks>(?!`)';

const QUOTED = `"[^"]{0,5000}"|'[^']{0,5000}'`;
const TAG = String.raw`<(?<slash>/?)(?<name>[A-Za-z][\w.-]{0,80})(?=[\s/>])(?<rest>(?:[^<>"'{}]|${QUOTED}|${EXPRESSION}){0,5000})>`;
const TAG_HERE = new RegExp(TAG, 'y');
/** Escapes, comments and code spans are matched only to step over them. */
const NEXT_TAG = new RegExp(String.raw`${TAG}|\\.|<!--[\s\S]*?(?:-->|$)|${CODE_SPAN}`, 'g');
const ATTRIBUTE = new RegExp(
  String.raw`([^\s"'={}/]+)(?:\s*=\s*(${QUOTED}|${EXPRESSION}|[^\s"']+))?|${EXPRESSION}`,
  'g',
);

export function tagAt(source: string, offset: number): Tag | undefined {
  TAG_HERE.lastIndex = offset;
  const match = TAG_HERE.exec(source);
  return match ? asTag(match) : undefined;
}

/** The tags outside code and comments, in order. */
export function tagsIn(source: string): Tag[] {
  return [...withoutFencedCode(source).matchAll(NEXT_TAG)].filter(({ groups }) => groups?.name).map(asTag);
}

function asTag({ 0: source, index, groups = {} }: RegExpExecArray): Tag {
  const { slash, name = '', rest = '' } = groups;
  const form = slash ? 'closing' : rest.endsWith('/') ? 'self-closing' : 'opening';
  return {
    name,
    form,
    attributeText: rest.replace(/\/$/, '').trim(),
    source,
    start: index,
    end: index + source.length,
  };
}

/** The closing tag of each element that has one, by the offset of its opening tag. The elements never overlap. */
export function closingTags(tags: readonly Tag[]): Map<number, Tag> {
  const closings = new Map<number, Tag>();
  const open: Tag[] = [];
  const counts = new Map<string, number>();
  const count = (name: string, change: number): unknown => counts.set(name, (counts.get(name) ?? 0) + change);
  for (const tag of tags) {
    if (tag.form === 'opening') {
      open.push(tag);
      count(tag.name, 1);
    } else if (tag.form === 'closing' && counts.get(tag.name)) {
      const [opening, ...unclosed] = open.splice(open.findLastIndex(({ name }) => name === tag.name));
      for (const { name } of [tag, ...unclosed]) count(name, -1);
      if (opening) closings.set(opening.start, tag);
    }
  }
  return closings;
}

/** An attribute without a value is empty, and an expression keeps its braces unless it is a plain string or number. */
export function attributesOf({ attributeText }: Tag): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [, name, value = ''] of attributeText.matchAll(ATTRIBUTE)) {
    const literal = /^(?:"([^"]*)"|'([^']*)'|\{\s*(?:"([^"]*)"|'([^']*)'|(\d+))\s*\})$/.exec(value)?.slice(1).join('');
    if (name) attributes.set(name, literal === undefined ? value : decodeReferences(literal));
  }
  return attributes;
}
