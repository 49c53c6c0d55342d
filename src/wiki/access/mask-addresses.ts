import { isIP } from 'node:net';
import type { StoredPage } from '../../repository/types.ts';
import type { Revision } from '../view.ts';

const MASK = 'anonymous';

/** Replaces the IP addresses that JSPWiki records for visitors without a name, also where a change note repeats one. */
export function maskAddresses(page: StoredPage): StoredPage {
  const all = [...page.older, page.current, ...page.attachments.flatMap(({ versions }) => versions)];
  const authors = new Set(all.map(({ author }) => author ?? ''));
  const addresses = [...authors].filter((author) => isIP(author.trim().replace(/^\[|\]$/g, '')) !== 0);
  // Longest first, since 192.0.2.1 is the start of 192.0.2.17.
  addresses.sort((a, b) => b.length - a.length);
  const hide = (text: string | null): string | null =>
    text && addresses.reduce((masked, address) => masked.replaceAll(address, MASK), text);
  const mask = <Saved extends Revision>(saved: Saved): Saved => ({
    ...saved,
    author: hide(saved.author),
    note: hide(saved.note),
  });
  return {
    ...page,
    older: page.older.map(mask),
    current: mask(page.current),
    attachments: page.attachments.map(({ name, versions }) => ({ name, versions: versions.map(mask) })),
  };
}
