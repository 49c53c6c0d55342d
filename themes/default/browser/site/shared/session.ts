// What one tab of the browser remembers from page to page. Where storage is refused, it remembers nothing.

export function recall(key: string): string | null {
  try {
    return sessionStorage.getItem(`wikigen-${key}`);
  } catch {
    return null;
  }
}

export function keep(key: string, value: string): void {
  try {
    sessionStorage.setItem(`wikigen-${key}`, value);
  } catch {
    // The reader loses only a convenience.
  }
}

/**
 * To be called when a script has drawn its page. After a reload or a step back, the browser tried to restore the
 * reader's place before there was anything to scroll. Returns whether there was a place to restore.
 */
export function restorePlace(): boolean {
  const key = (): string => `place ${location.href}`;
  addEventListener('pagehide', () => keep(key(), String(scrollY)));
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const top = arrival?.type === 'navigate' ? null : recall(key());
  if (top !== null) scrollTo({ top: Number(top), behavior: 'instant' });
  return top !== null;
}
