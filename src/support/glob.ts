/**
 * Whether all of `text` matches a pattern in which `*` is any run of characters and `?` any one.
 * These match page names, not paths, so `/` and brackets are ordinary. No pattern can make it backtrack far.
 */
export function matchesGlob(pattern: string, text: string): boolean {
  let inPattern = 0;
  let inText = 0;
  let afterStar = -1;
  let retryFrom = 0;
  while (inText < text.length) {
    const wanted = pattern[inPattern];
    if (wanted === '*') {
      afterStar = ++inPattern;
      retryFrom = inText;
    } else if (wanted === '?' || wanted === text[inText]) {
      inPattern++;
      inText++;
    } else if (afterStar >= 0) {
      inPattern = afterStar;
      inText = ++retryFrom;
    } else {
      return false;
    }
  }
  while (pattern[inPattern] === '*') inPattern++;
  return inPattern === pattern.length;
}

/** More than this many `**` are read as a plain `*`. */
const MOST_GLOBSTARS = 4;

/** The same, where a `**` between slashes or at the start can also stand for no folder at all. */
export function matchesPathGlob(pattern: string, text: string): boolean {
  if (!pattern.includes('**/')) return matchesGlob(pattern, text);
  const [first = '', ...rest] = pattern.split(/(?<=^|\/)\*\*\//);
  const spellings = rest.reduce(
    (starts, part, at) =>
      starts.flatMap((start) => [`${start}*/${part}`, ...(at < MOST_GLOBSTARS ? [start + part] : [])]),
    [first],
  );
  return spellings.some((spelling) => matchesGlob(spelling, text));
}
