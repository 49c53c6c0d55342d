import type { DiffLine } from './types.ts';

export interface Row {
  readonly left: DiffLine | undefined;
  readonly right: DiffLine | undefined;
}

/** Arranges a hunk's lines in two columns, so that each edited passage is level with its new form. */
export function sideBySide(lines: readonly DiffLine[]): Row[] {
  const rows: Row[] = [];
  let removed: DiffLine[][] = [[]];
  let added: DiffLine[][] = [[]];
  const finishEdit = (): void => {
    removed.forEach((left, passage) => {
      const right = added[passage] ?? [];
      for (let at = 0; at < Math.max(left.length, right.length); at++) rows.push({ left: left[at], right: right[at] });
    });
    removed = [[]];
    added = [[]];
  };

  for (const line of lines) {
    if (line.kind === 'same') {
      finishEdit();
      rows.push({ left: line, right: line });
    } else {
      const passages = line.kind === 'removed' ? removed : added;
      if (line.startsPassage) passages.push([line]);
      else passages.at(-1)?.push(line);
    }
  }
  finishEdit();
  return rows;
}
