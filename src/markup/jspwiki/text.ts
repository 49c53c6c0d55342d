import { LineCounter } from '../lines.ts';
import { text } from '../nodes.ts';
import { decodedText, decodeReferences } from '../references.ts';
import type { Node } from '../tree.ts';

const BARE_LINK = /(?<![\p{L}\p{N}])(?:\p{Lu}+\p{Ll}+\p{Lu}[\p{L}\p{N}]*|(?:https?:\/\/|mailto:)[\w/.+?#@=&;~%-]+)/gu;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

/** Adds a run of plain text, with its CamelCase words and bare URLs as links if the wiki wants that. */
export function addText(nodes: Node[], written: string, linksBareWords: boolean, firstLine: number): void {
  let done = 0;
  if (linksBareWords) {
    const lines = new LineCounter(written, firstLine);
    for (const { 0: match, index } of written.matchAll(BARE_LINK)) {
      if (isBracketed(written, done, index) || isReference(written, index, match)) continue;
      const isEscaped = written[index - 1] === '~';
      const before = written.slice(done, isEscaped ? index - 1 : index);
      if (before !== '') nodes.push(decodedText(before));
      done = index;
      if (isEscaped) continue;
      const word = match.endsWith('.') ? match.slice(0, -1) : match;
      const target = decodeReferences(word);
      nodes.push({ type: 'link', target, children: [text(target)], labelled: false, line: lines.lineAt(index) });
      done += word.length;
    }
  }
  if (done < written.length) nodes.push(decodedText(written.slice(done)));
}

/** A word after an escaped bracket is an example of a link, not a link. */
function isBracketed(written: string, from: number, wordStart: number): boolean {
  if (written[wordStart - 1] === '~') return false;
  for (let at = wordStart - 1; at >= from && !LETTER_OR_DIGIT.test(written.charAt(at)); at--) {
    if (written[at] === '[') return true;
  }
  return false;
}

/** `&RightArrow;` is a character, not a page. */
function isReference(written: string, start: number, word: string): boolean {
  const end = start + word.length;
  return written[start - 1] === '&' && written[end] === ';' && !decodeReferences(`&${word};`).includes(word);
}
