// A small form for a text that is much like another. Unlike a diff, it is quick to make and not meant for reading.

/** A new line, or a run of the other text's lines. */
export type Delta = readonly (string | readonly [start: number, count: number])[];

export function deltaOf(text: string, other: string): Delta {
  const otherLines = other.split('\n');
  const places = new Map(otherLines.map((line, at) => [line, at]));
  const delta: (string | [start: number, count: number])[] = [];
  for (const line of text.split('\n')) {
    const run = delta.at(-1);
    const start = places.get(line);
    if (typeof run === 'object' && otherLines[run[0] + run[1]] === line) run[1]++;
    else delta.push(start === undefined || line === '' ? line : [start, 1]);
  }
  return delta;
}

export function applyDelta(delta: Delta, other: string): string {
  const otherLines = other.split('\n');
  return delta
    .flatMap((piece) => (typeof piece === 'string' ? piece : otherLines.slice(piece[0], piece[0] + piece[1])))
    .join('\n');
}
