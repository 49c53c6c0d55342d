const FENCE = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)]) +)?(`{3,}(?!`)(?!.*`)|~{3,})(.*)/;

/**
 * The text with spaces in place of fenced code, so that a rule can look ahead for its closing mark before the blocks
 * between have been found. Offsets and lines stay as they were.
 */
export function withoutFencedCode(source: string): string {
  if (!source.includes('```') && !source.includes('~~~')) return source;
  let opening: string | undefined;
  const lines = source.split('\n').map((line) => {
    const [, fence, info = ''] = FENCE.exec(line) ?? [];
    if (opening === undefined && fence === undefined) return line;
    if (opening === undefined) opening = fence;
    else if (fence?.startsWith(opening) && info.trim() === '') opening = undefined;
    return ' '.repeat(line.length);
  });
  return lines.join('\n');
}
