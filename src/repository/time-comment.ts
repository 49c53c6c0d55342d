import { fromLocalTime, HOUR, offsetAt } from '../support/time-zone.ts';
import { meaningsOf } from './zone-names.ts';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const COMMENT = /^[#!]\s*\w{3} (\w{3}) +(\d\d?) (\d\d):(\d\d):(\d\d) (\S+) (\d{4})\s*$/;

/** The comment that Java puts at the top of every properties file it writes: `#Tue Jan 30 15:29:00 CET 2007`. */
export interface TimeComment {
  /** With an unknown zone this is right only to within 14 hours, which is still enough to recognise a copy. */
  readonly time: number;
  /** The zone as it is written. */
  readonly zone: string;
  /** The hours ahead of UTC that it was read with. */
  readonly hours: number;
  /** It is `guessed` if the zone has several meanings and nothing chose between them. */
  readonly certainty: 'certain' | 'guessed' | 'unknown';
}

export function findTimeComment(lines: readonly string[], timeZone: string): TimeComment | undefined {
  return lines.map((line) => parseTimeComment(line, timeZone)).find(Boolean);
}

/** `timeZone` is the wiki's own zone, which settles what an ambiguous or unknown name means. */
export function parseTimeComment(comment: string, timeZone: string): TimeComment | undefined {
  const [, monthName = '', day, hour, minute, second, zone = '', year] = COMMENT.exec(comment) ?? [];
  const month = MONTHS.indexOf(monthName);
  const local = Date.UTC(Number(year), month, Number(day), Number(hour), Number(minute), Number(second));
  // Date.UTC would carry a 31st of February over into March.
  if (month < 0 || new Date(local).getUTCDate() !== Number(day)) return undefined;

  const read = (hours: number, certainty: TimeComment['certainty']): TimeComment => ({
    time: local - hours * HOUR,
    zone,
    hours,
    certainty,
  });
  const meanings = meaningsOf(zone, local);
  const [usual] = meanings;
  if (usual === undefined) {
    return timeZone === 'UTC' ? read(0, 'unknown') : read((local - fromLocalTime(local, timeZone)) / HOUR, 'certain');
  }
  const fits = (hours: number): boolean => offsetAt(local - hours * HOUR, timeZone) === hours * HOUR;
  const chosen = meanings.length === 1 ? usual : meanings.find(fits);
  return chosen === undefined ? read(usual, 'guessed') : read(chosen, 'certain');
}
