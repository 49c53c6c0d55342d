import { siteUrl } from '../shared/site.ts';

/** A reader who opens no page for this long has ended a visit. */
const PAUSE_MS = 30 * 60_000;

/** Notes in this browser that the reader is here, and returns when their visit before this one ended. */
export function noteVisit(): number | null {
  const key = `wikigen-visit ${siteUrl('.')}`;
  try {
    const [seen = 0, earlier = 0] = localStorage.getItem(key)?.split(' ').map(Number) ?? [];
    const ended = Date.now() - seen > PAUSE_MS ? seen : earlier;
    localStorage.setItem(key, `${Date.now()} ${ended}`);
    return ended || null;
  } catch {
    // The reader has turned storage off.
    return null;
  }
}
