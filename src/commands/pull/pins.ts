import { encodeName } from '../../markup/names.ts';
import { decodeFileName, pageFileName } from '../../repository/layouts/jspwiki-files.ts';
import { pinsFor, readPinsOrFail, writePins } from '../../repository/pinned-dates.ts';
import type { Pin } from '../../repository/types.ts';
import type { PullState } from './state.ts';

/** Puts the dates of all that was copied since the last call into the pinned dates file, beside its other entries. */
export function pinDates(folder: string, state: PullState): void {
  const unpinned = state.all().filter(({ owes }) => owes.includes('pins'));
  if (unpinned.length === 0) return;
  const pins = readPinsOrFail(folder);
  for (const copied of unpinned) {
    // A build knows a page by what it reads from the file's name, which may be tidier than the server's.
    const page = decodeFileName(pageFileName(copied.page), 'UTF-8').text;
    const attachment = copied.attachment && decodeFileName(encodeName(copied.attachment), 'UTF-8').text;
    const before = pins.get(page) ?? [];
    const entries = copied.versions.map(({ version, lastModified, hash }): Pin => {
      // Somebody may have filled in a date that the server does not know.
      const filledIn = pinsFor(before, attachment, version).find((pin) => pin.hash === hash)?.date ?? null;
      return { attachment, version, hash, date: lastModified === null ? filledIn : Date.parse(lastModified) };
    });
    pins.set(page, [...before.filter((pin) => pin.attachment !== attachment), ...entries]);
  }
  writePins(folder, pins);
  for (const copied of unpinned) state.record({ ...copied, owes: copied.owes.filter((step) => step !== 'pins') });
}
