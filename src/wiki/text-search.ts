import { compareText, withoutAccents } from '../support/collections.ts';
import type { SearchHit } from './view.ts';

interface Term {
  readonly pattern: RegExp;
  readonly rule: 'required' | 'optional' | 'excluded';
  readonly inNameOnly: boolean;
}

const fold = (text: string): string => withoutAccents(text).toLowerCase();
const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
const NAME_WEIGHT = 5;

/** The everyday part of Lucene's syntax: words, "phrases", `+` and `-`, AND, OR and NOT, `name:` and a final `*`. */
function parseQuery(query: string): Term[] {
  const tokens = query.match(/[+-]?(?:\w+:)?(?:"[^"]*"|[^\s()]+)/g)?.slice(0, 50) ?? [];
  return tokens.flatMap((token, at): Term | [] => {
    const [, sign, field, written = ''] = /^([+-])?(?:(\w+):)?(.*)$/s.exec(token) ?? [];
    const words = fold(written).match(/[\p{L}\p{N}]+/gu);
    if (!words || /^(?:AND|OR|NOT)$/.test(token)) return [];
    const isUnspaced = UNSPACED_SCRIPT.test(written);
    const start = isUnspaced ? '' : '(?<![\\p{L}\\p{N}])';
    const end = isUnspaced || written.endsWith('*') ? '' : '(?![\\p{L}\\p{N}])';
    const isRequired = sign === '+' || tokens[at - 1] === 'AND' || tokens[at + 1] === 'AND';
    return {
      pattern: new RegExp(start + words.join('[^\\p{L}\\p{N}]{1,9}') + end, 'gu'),
      rule: sign === '-' || tokens[at - 1] === 'NOT' ? 'excluded' : isRequired ? 'required' : 'optional',
      inNameOnly: field === 'name',
    };
  });
}

/** A function that says how well a page answers a query: 0 for not at all. */
export function scorer(query: string): (name: string, text: string) => number {
  const terms = parseQuery(query);
  return (name, text) => {
    const [title, content] = [fold(name), fold(text)];
    let score = 0;
    for (const { pattern, rule, inNameOnly } of terms) {
      const inText = inNameOnly ? 0 : (content.match(pattern)?.length ?? 0);
      const count = NAME_WEIGHT * (title.match(pattern)?.length ?? 0) + inText;
      if (rule === 'excluded' ? count > 0 : rule === 'required' && count === 0) return 0;
      score += Math.sqrt(count);
    }
    return score;
  };
}

/** Best first, with the best at 100. */
export function rankHits(scored: readonly SearchHit[]): SearchHit[] {
  const hits = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score || compareText(a.name, b.name));
  const best = hits[0]?.score ?? 1;
  return hits.map(({ name, score }) => ({ name, score: Math.max(1, Math.round((100 * score) / best)) }));
}
