/** A date in milliseconds as ISO 8601 in UTC. An unknown one stays null. */
export function isoDate(date: number | null): string | null {
  return date === null ? null : new Date(date).toISOString();
}
