import { isIP } from 'node:net';
import type { StoredPage } from '../../repository/types.ts';
import type { Revision } from '../view.ts';

const MASK = 'anonymous';

/** Replaces the IP addresses that JSPWiki records for visitors without a name, also where a change note repeats one. */
export function maskAddresses(page: StoredPage): StoredPage {
  const all = [...page.older, page.current, ...page.attachments.flatMap(({ versions }) => versions)];
  const hide = addressMasker(new Set(all.map(({ author }) => author?.trim() ?? '')));
  const mask = <Saved extends Revision>(saved: Saved): Saved => ({
    ...saved,
    author: hide(saved.author),
    note: hide(saved.note),
  });
  return {
    ...page,
    older: page.older.map(mask),
    current: mask(page.current),
    attachments: page.attachments.map((file) => ({ ...file, versions: file.versions.map(mask) })),
  };
}

/** Looks each place in a text up once for each length that an address has, however many addresses there are. */
function addressMasker(authors: ReadonlySet<string>): (text: string | null) => string | null {
  const addresses = new Set(
    [...authors].flatMap((author) => {
      const bare = author.replace(/^\[|(?:%\w+)?\]?$/g, '');
      return isIP(bare) === 0 ? [] : [author, bare];
    }),
  );
  // Longest first, since 192.0.2.1 is the start of 192.0.2.17.
  const lengths = [...new Set(Array.from(addresses, ({ length }) => length))].sort((a, b) => b - a);
  return (text) => {
    if (text === null || !/[.:]/.test(text)) return text;
    let masked = '';
    for (let at = 0; at < text.length; ) {
      const length = lengths.find((length) => addresses.has(text.slice(at, at + length)));
      masked += length === undefined ? text.charAt(at) : MASK;
      at += length ?? 1;
    }
    return masked;
  };
}
