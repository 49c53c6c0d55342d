import type { DiffLine } from './types.ts';

export type Row = readonly [left: DiffLine | undefined, right: DiffLine | undefined];

/** A hunk's lines in two columns, each edited passage level with what it became. */
export function sideBySide(lines: readonly DiffLine[]): Row[] {
  const rows: Row[] = [];
  let removed: DiffLine[][] = [[]];
  let added: DiffLine[][] = [[]];
  const finishEdit = (): void => {
    removed.forEach((left, passage) => {
      const right = added[passage] ?? [];
      for (let at = 0; at < Math.max(left.length, right.length); at++) rows.push([left[at], right[at]]);
    });
    removed = [[]];
    added = [[]];
  };

  for (const line of lines) {
    if (line.kind === 'same') {
      finishEdit();
      rows.push([line, line]);
    } else {
      const passages = line.kind === 'removed' ? removed : added;
      if (line.startsPassage) passages.push([line]);
      else passages.at(-1)?.push(line);
    }
  }
  finishEdit();
  return rows;
}
