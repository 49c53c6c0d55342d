/** A year, a month, a day or a moment, in milliseconds since 1970. `end` is just outside it. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

export const DAY = 86_400_000;

const LONGEST = 60;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? /i;
const TIME =
  /(?:,? (?:at )?|T)(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?: ?([ap])m)?(?: ?(?:Z|UTC|GMT))?(?: ?([-+])(\d\d):?(\d\d))?$/i;
const ORDINAL = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|\.)?`;
const SPELLINGS = [
  String.raw`(?<year>\d{4})(?:[-/](?<month>\d\d?)(?:[-/](?<day>\d\d?))?)?`,
  String.raw`(?<year>\d{4})\.(?<month>\d\d?)\.(?<day>\d\d?)`,
  String.raw`(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4})`,
  String.raw`${ORDINAL}(?: of |[ -])(?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})`,
  String.raw`(?<month>[a-z]{3,9})\.?,? (?:${ORDINAL},? )?(?<year>\d{4})`,
].map((spelling) => new RegExp(`^${spelling}$`, 'i'));
const EITHER_ORDER = /^(\d\d?)[-/](\d\d?)[-/](\d{4})$/;
// Two-digit years are ambiguous. `1.2.03` is not included, as it is more often a version number.
const SHORT_YEAR = /^\d\d?(?:[-/]\d\d?[-/]|[ -]([a-z]{3,9})[ -])\d\d$/i;

/** Reads a date as people type it, in UTC. It never guesses: `03/04/2007` and `12 May 07` are ambiguous. */
export function readDate(written: string): Period | 'ambiguous' | undefined {
  if (written.length > LONGEST || !/\d\d/.test(written)) return undefined;
  const text = written.trim().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const time = TIME.exec(text);
  const date = readCalendarDate(time ? text.slice(0, time.index) : text);
  if (!time || typeof date !== 'object') return date;
  return date.end - date.start === DAY ? momentOf(date.start, time) : undefined;
}

export function dayAround(moment: number): Period {
  const start = Math.floor(moment / DAY) * DAY;
  return { start, end: start + DAY };
}

function readCalendarDate(text: string): Period | 'ambiguous' | undefined {
  for (const spelling of SPELLINGS) {
    const { year, month, day } = spelling.exec(text)?.groups ?? {};
    if (year) return periodOf(Number(year), month ? monthNumber(month) : undefined, day ? Number(day) : undefined);
  }
  const [, first = 0, second = 0, year] = EITHER_ORDER.exec(text)?.map(Number) ?? [];
  if (year !== undefined) {
    const [dayFirst, monthFirst] = [periodOf(year, second, first), periodOf(year, first, second)];
    return dayFirst && monthFirst && first !== second ? 'ambiguous' : (dayFirst ?? monthFirst);
  }
  const short = SHORT_YEAR.exec(text);
  return short && (!short[1] || monthNumber(short[1]) > 0) ? 'ambiguous' : undefined;
}

function monthNumber(month: string): number {
  return Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
}

function periodOf(year: number, month: number | undefined, day: number | undefined): Period | undefined {
  if (year < 100) return undefined;
  if (month === undefined) return { start: Date.UTC(year, 0), end: Date.UTC(year + 1, 0) };
  if (month < 1 || month > 12) return undefined;
  const end = Date.UTC(year, month);
  if (day === undefined) return { start: Date.UTC(year, month - 1), end };
  const start = Date.UTC(year, month - 1, day);
  return day >= 1 && start < end ? { start, end: start + DAY } : undefined;
}

function momentOf(midnight: number, time: RegExpExecArray): Period | undefined {
  const [, hour, minute, second, half, sign, zoneHours = 0, zoneMinutes = 0] = time;
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second ?? 0) > 59) return undefined;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  const zone = (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  const start = midnight + (hours * 60 + Number(minute) - zone) * 60_000 + Number(second ?? 0) * 1000;
  return { start, end: start + (second === undefined ? 60_000 : 1000) };
}
