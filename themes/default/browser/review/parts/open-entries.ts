const STORAGE_KEY = 'wikigen-review';

/** Keeps a list's entries open when the page is loaded again, as it is after each save in watch mode. */
export function rememberOpenEntries(list: Element, keyOf: (entry: HTMLElement) => string): void {
  try {
    for (const entry of list.querySelectorAll<HTMLDetailsElement>('.changed-page')) {
      const key = `${STORAGE_KEY} ${keyOf(entry)}`;
      entry.open ||= sessionStorage.getItem(key) !== null;
      entry.addEventListener('toggle', () =>
        entry.open ? sessionStorage.setItem(key, '') : sessionStorage.removeItem(key),
      );
    }
  } catch {
    // The reader has turned storage off.
  }
}
