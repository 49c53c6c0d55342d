import { element } from '../../../../markup/nodes.ts';
import type { Element } from '../../../../markup/tree.ts';
import { DAY, formatOffset, offsetAt } from '../../../../support/time-zone.ts';
import { type Translate, variantOf } from '../../../../support/translate.ts';
import type { BuiltInContext } from '../../plugin.ts';

/** The patterns that plugins use unless their author gives one. They are phrases, so each language has its own. */
export const dateAndTime = (t: Translate): string => t('dd-MMM-yyyy HH:mm');
export const dateAlone = (t: Translate): string => t('dd-MMM-yyyy');

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

interface Zone {
  readonly name: string;
  readonly offset: number;
}

/** Spells one field of a date, whose UTC fields hold the local time. `width` is how often its letter was repeated. */
type Field = (date: Date, width: number, t: Translate, zone: Zone, hasDay: boolean) => string;

function numeric(read: (date: Date) => number): Field {
  return (date, width) => String(read(date)).padStart(width, '0');
}

function year(read: (date: Date) => number): Field {
  return (date, width) => String(width === 2 ? read(date) % 100 : read(date)).padStart(width, '0');
}

function named(name: string, width: number, t: Translate): string {
  return width < 4 ? (variantOf(name, 'short', t) ?? t(name).slice(0, 3)) : t(name);
}

const month: Field = (date, width, t, _zone, hasDay) => {
  if (width < 3) return String(date.getUTCMonth() + 1).padStart(width, '0');
  const name = MONTHS[date.getUTCMonth()] ?? '';
  // Russian and Finnish put the month in another case after a day.
  return (width > 3 && hasDay && variantOf(name, 'with day', t)) || named(name, width, t);
};

const weekday: Field = (date, width, t) => named(WEEKDAYS[date.getUTCDay()] ?? '', width, t);

const dayOfWeek = (date: Date): number => date.getUTCDay() || 7;
const dayOfYear = (date: Date): number => Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear())) / DAY) + 1;
/** An ISO week belongs to the year that its Thursday is in. */
const thursdayOf = (date: Date): Date => new Date(date.getTime() + (4 - dayOfWeek(date)) * DAY);

/** Short names such as CEST are left alone, because they differ between releases of Node. */
const zoneName: Field = (_date, width, t, { name, offset }) => {
  if (name === 'UTC') return width < 4 ? name : t('Coordinated Universal Time');
  return width < 4 ? `GMT${formatOffset(offset)}` : name;
};

/** `+05`, `+0530` or `+05:30`, by the width. */
const isoOffset: Field = (_date, width, _t, { offset }) => {
  if (offset === 0) return 'Z';
  const full = formatOffset(offset);
  return width === 1 ? full.slice(0, 3) : width === 2 ? full.replace(':', '') : full;
};

const FIELDS: Readonly<Record<string, Field>> = {
  G: () => 'AD',
  y: year((date) => date.getUTCFullYear()),
  Y: year((date) => thursdayOf(date).getUTCFullYear()),
  M: month,
  L: (date, width, t, zone) => month(date, width, t, zone, false),
  w: numeric((date) => Math.ceil(dayOfYear(thursdayOf(date)) / 7)),
  W: numeric((date) => Math.floor((date.getUTCDate() - dayOfWeek(date) + 10) / 7)),
  D: numeric(dayOfYear),
  d: numeric((date) => date.getUTCDate()),
  F: numeric((date) => Math.ceil(date.getUTCDate() / 7)),
  E: weekday,
  u: numeric(dayOfWeek),
  a: (date, _width, t) => (date.getUTCHours() < 12 ? t('AM') : t('PM')),
  H: numeric((date) => date.getUTCHours()),
  k: numeric((date) => date.getUTCHours() || 24),
  K: numeric((date) => date.getUTCHours() % 12),
  h: numeric((date) => date.getUTCHours() % 12 || 12),
  m: numeric((date) => date.getUTCMinutes()),
  s: numeric((date) => date.getUTCSeconds()),
  S: numeric((date) => date.getUTCMilliseconds()),
  z: zoneName,
  Z: (_date, _width, _t, { offset }) => formatOffset(offset).replace(':', ''),
  X: isoOffset,
};

const QUOTED_OR_FIELD = /'((?:[^']|'')*)'?|([A-Za-z])\2*/g;
const LONGEST_FORMAT = 200;

/** Formats a time by a pattern of Java's SimpleDateFormat. A calendar day, such as `localDay` gives, takes no zone. */
export function formatDate(time: number, format: string, t: Translate, timeZone = 'UTC'): string {
  if (format.length > LONGEST_FORMAT) throw new Error(`Shorten the date format to ${LONGEST_FORMAT} characters.`);
  const zone: Zone = { name: timeZone, offset: offsetAt(time, timeZone) };
  const date = new Date(time + zone.offset);
  const hasDay = format.replace(/'[^']*'/g, '').includes('d');
  return format.replace(QUOTED_OR_FIELD, (written, quoted: string | undefined, letter: string) => {
    if (quoted !== undefined) return /^(?:'')+$/.test(written) ? written.slice(written.length / 2) : unquote(quoted);
    const field = FIELDS[letter];
    if (!field)
      throw new Error(`"${letter}" means nothing in the date format "${format}". Put words in single quotes.`);
    return field(date, written.length, t, zone, hasDay);
  });
}

function unquote(quoted: string): string {
  return quoted.replaceAll("''", "'");
}

/** Shows a moment in the site's time zone. */
export function timeElement(time: number, format: string, { translate, settings }: BuiltInContext): Element {
  const shown = formatDate(time, format, translate, settings.site.timeZone);
  return element('time', { datetime: new Date(time).toISOString() }, [shown]);
}
