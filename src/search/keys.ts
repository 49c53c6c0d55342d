// A key names one list of postings. Keys sort by their folded word, so all forms and fields of a word lie together.
import { fold, type Language } from './language.ts';

/** Fields that are cut into words. `name` holds a page's title, name and aliases. */
export type WordField = 'text' | 'name' | 'keywords' | 'attachment' | 'author';
/** Fields whose values match only as a whole: a title or alias, a tag, a folder. */
export type ValueField = 'title' | 'tag' | 'in';
export type Field = WordField | ValueField;

export interface Term {
  /** Without accents. */
  readonly folded: string;
  readonly field: Field;
  /** With them, as a stemmer needs it. */
  readonly form: string;
}

/** `word`, `word name` or `cafe name café`. What is usual is left out, because the keys are a fifth of the index. */
export function keyOf(form: string, field: Field, language: Language): string {
  const folded = fold(form, language);
  if (folded !== form) return `${folded} ${field} ${form}`;
  return field === 'text' ? form : `${form} ${field}`;
}

export function termOf(key: string): Term {
  const [folded = '', field = 'text', form = folded] = key.split(' ');
  return { folded, field: field as Field, form };
}

/**
 * What a whole value is stored as. Spaces, hyphens and underscores between its words do not count, since file names
 * have one for the other. Other punctuation does, and tells `C` from `C++`.
 */
export function wholeValue(value: string): string {
  return withoutSpacesOrCase(value)
    .replace(/(?<=[\p{L}\p{N}\p{M}])[-_\u2010-\u2014]+(?=[\p{L}\p{N}])/gu, '')
    .slice(0, 200);
}

export function withoutSpacesOrCase(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\u00ad]+/g, '');
}
