import { compareText } from './collections.ts';
import { lazyPackage } from './lazy.ts';

const levenshtein = lazyPackage<typeof import('fastest-levenshtein')>('fastest-levenshtein');

/** Up to three candidates that `word` could be a misspelling of, best first. */
export function nearMatches(word: string, candidates: Iterable<string>): string[] {
  const wanted = word.toLowerCase();
  const tolerance = wanted.length < 4 ? 1 : wanted.length < 12 ? 2 : 3;
  const near: { candidate: string; distance: number }[] = [];
  for (const candidate of new Set(candidates)) {
    if (Math.abs(candidate.length - wanted.length) > tolerance) continue;
    const distance = levenshtein().distance(wanted, candidate.toLowerCase());
    if (distance <= tolerance && distance < wanted.length) near.push({ candidate, distance });
  }
  near.sort((a, b) => a.distance - b.distance || compareText(a.candidate, b.candidate));
  return near.slice(0, 3).map(({ candidate }) => candidate);
}

/** A sentence to add to a message, with its leading space, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const matches = nearMatches(word, candidates);
  return matches.length > 0 ? ` Did you mean ${matches.map((match) => `"${match}"`).join(' or ')}?` : '';
}
