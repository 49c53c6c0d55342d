import { compareText, sortByName, withoutAccents } from '../../../../support/collections.ts';
import type { Arguments } from './arguments.ts';
import type { ListItem } from './entries.ts';

/** Entries in the order that `sortOrder` asks for: `java`, `locale`, `human` or collation rules. */
export function inSortOrder(entries: readonly ListItem[], args: Arguments): ListItem[] {
  const alphabetical = sortByName(entries, ({ name }) => name);
  const keyOf = sortKey(args);
  if (!keyOf) return alphabetical;
  return alphabetical
    .map((entry) => ({ entry, key: keyOf(entry.name) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ entry }) => entry);
}

function sortKey(args: Arguments): ((name: string) => string) | undefined {
  const order = args.filled('sortOrder') ?? 'locale';
  if (order.includes('<')) return collationKey(order);
  switch (order.toLowerCase()) {
    case 'locale':
      return undefined;
    case 'java':
      return (name) => name;
    case 'human':
      return humanKey;
    default:
      return args.ignore('sortOrder', 'java, locale, human or rules such as "< a, A < b, B"');
  }
}

/** A number's length goes before its digits, so that 9 sorts before 10. */
function humanKey(name: string): string {
  return withoutAccents(name)
    .toLowerCase()
    .replace(/0*(\d+)/g, (_written, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`);
}

const LONGEST_LETTER = 3;
const AFTER_ALL_RANKS = '\uffff';

/** In rules such as `< a, A < ch < d`, each `<` starts a rank. Characters without one come last. */
function collationKey(rules: string): (name: string) => string {
  const ranks = new Map<string, string>();
  for (const [rank, letters] of rules.split('<').entries()) {
    for (const letter of letters.split(/[,;=]/)) ranks.set(letter.trim(), String.fromCharCode(rank));
  }
  return (name) => {
    let key = '';
    for (let at = 0; at < name.length; ) {
      let length = LONGEST_LETTER;
      while (length > 1 && !ranks.has(name.slice(at, at + length))) length--;
      key += ranks.get(name.slice(at, at + length)) ?? AFTER_ALL_RANKS + name.charAt(at);
      at += length;
    }
    return key;
  };
}
