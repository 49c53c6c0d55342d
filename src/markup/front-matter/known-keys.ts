import type { AddressKeys, FrontMatter } from '../tree.ts';
import type { Field } from './fields.ts';

/** Ours, then those of Just the Docs, Docusaurus, Starlight and Hugo. */
const ORDER_KEYS = ['order', 'nav_order', 'sidebar_position', 'sidebar.order', 'weight'];

/** Picks out the keys that mean something to wikigen. Their case does not matter. */
export function knownKeys(fields: readonly Field[]): FrontMatter {
  const named = (...names: string[]): Field[] => fields.filter(({ name }) => names.includes(name.toLowerCase()));
  const single = (name: string): string | undefined =>
    named(name)[0]?.values.join(', ').replace(/\s+/g, ' ').trim() || undefined;
  const menu = {
    label: single('sidebar_label'),
    id: single('id'),
    ancestors: [single('parent') ?? [], single('grand_parent') ?? single('ancestor') ?? []].flat(),
    isLeftOut: single('nav_exclude')?.toLowerCase() === 'true',
  };
  const categories = [single('category') ?? [], items(named('categories'), /\s+/)].flat();
  const address: AddressKeys = {
    permalink: single('permalink'),
    slug: single('slug'),
    id: menu.id,
    keepsNumbers: single('parse_number_prefixes')?.toLowerCase() === 'false' || undefined,
    date: single('date'),
    categories: categories.length > 0 ? categories : undefined,
  };
  return {
    menu: menu.label || menu.id || menu.ancestors.length > 0 || menu.isLeftOut ? menu : undefined,
    title: single('title'),
    description: single('description'),
    image: single('image'),
    address: Object.values(address).some(Boolean) ? address : undefined,
    order: ORDER_KEYS.map((key) => Number(single(key))).find(Number.isFinite),
    aliases: items(named('aliases', 'alias'), /,/),
    tags: items(named('tags', 'tag'), /,/).flatMap((tag) => tag.split(/(?:^|\s+)#/).filter(Boolean)),
    redirectFrom: items(named('redirect_from'), /\n/),
  };
}

/** The items of lists. A plain value is a list too, if it holds the separator. */
function items(fields: readonly Field[], separator: RegExp): string[] {
  const written = fields.flatMap(({ values, isList }) => (isList ? values : values.join().split(separator)));
  return [...new Set(written.map((item) => item.trim().normalize('NFC')))].filter((item) => item !== '');
}
