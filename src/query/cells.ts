import type { QueryCell } from './answer.ts';
import type { PropertyType } from './values.ts';

type Labelled = string | readonly (string | { readonly label: string })[];

export function textOf(cell: Labelled): string {
  if (typeof cell === 'string') return cell;
  let text = '';
  for (const part of cell) text += typeof part === 'string' ? part : part.label;
  return text;
}

/** The values in a cell. A cell that holds only links has a value for each link's target, and any other has one value. */
export function itemsOf(cell: QueryCell, type: PropertyType): string[] {
  if (typeof cell === 'string') return cell === '' ? [] : [cell];
  const isSeparator = (text: string): boolean => /^(?:[\s,;&/]|and)*$/.test(text);
  const isList =
    (type === 'any' || type === 'page') && cell.every((part) => typeof part !== 'string' || isSeparator(part));
  if (!isList) return [textOf(cell)];
  return cell.flatMap((part) =>
    typeof part === 'string' ? [] : part.writtenOn === undefined ? part.target : part.label,
  );
}
