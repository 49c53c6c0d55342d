/** JSPWiki stores the word `unknown` where it has no author. */
export function knownAuthor(stored: string | null | undefined): string | null {
  return stored === 'unknown' ? null : (stored ?? null);
}
