// Time zones by their IANA names. Nothing here depends on the machine's own zone or locale. Browsers run it too.
import { remember } from './collections.ts';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const formats = new Map<string, Intl.DateTimeFormat>();

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  return remember(formats, timeZone, () => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }));
}

/** `Intl` also takes names such as CST, which mean several zones, and in some releases of Node takes offsets. */
export function isTimeZone(name: string): boolean {
  try {
    return name === 'UTC' || (name.includes('/') && offsetFormat(name) !== undefined);
  } catch {
    return false;
  }
}

/** How many milliseconds the zone's clocks were ahead of UTC at that moment. */
export function offsetAt(time: number, zone: string): number {
  // Loading the zone data takes longer than building a small wiki.
  if (zone === 'UTC') return 0;
  const [, sign, hours = 0, minutes = 0] = /GMT([^\d])(\d\d):(\d\d)/.exec(offsetFormat(zone).format(time)) ?? [];
  const offset = Number(hours) * HOUR + Number(minutes) * MINUTE;
  return sign === '+' || offset === 0 ? offset : -offset;
}

/** What the zone's clocks showed at that moment, as the time at which clocks in UTC show the same. */
export function toLocalTime(time: number, zone: string): number {
  return time + offsetAt(time, zone);
}

/** The moment at which the zone's clocks showed `local`. Of an hour that a clock change repeats, either may be given. */
export function fromLocalTime(local: number, zone: string): number {
  return local - offsetAt(local - offsetAt(local, zone), zone);
}

/** The day that the zone's calendars showed, as the time at which that day starts in UTC. */
export function localDay(time: number, zone: string): number {
  return Math.floor(toLocalTime(time, zone) / DAY) * DAY;
}

/** Such as `2007-01-30 15:29`. */
export function localMinute(time: number, zone: string): string {
  return new Date(toLocalTime(time, zone)).toISOString().slice(0, 16).replace('T', ' ');
}

/** Such as `+05:30`. */
export function formatOffset(offset: number): string {
  return (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 16);
}
