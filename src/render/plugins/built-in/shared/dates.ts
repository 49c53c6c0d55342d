import { element } from '../../../../markup/nodes.ts';
import type { Element } from '../../../../markup/tree.ts';
import { DAY, formatOffset, offsetAt } from '../../../../support/time-zone.ts';
import type { Translate } from '../../../../support/translate.ts';
import type { BuiltInContext } from '../../plugin.ts';

export const DATE_AND_TIME = 'dd-MMM-yyyy HH:mm';

interface Zone {
  readonly name: string;
  readonly offset: number;
}

/** Spells one field of a date, whose UTC fields hold the local time. `width` is how often its letter was repeated. */
type Field = (date: Date, width: number, t: Translate, zone: Zone) => string;

function numeric(read: (date: Date) => number): Field {
  return (date, width) => String(read(date)).padStart(width, '0');
}

function year(read: (date: Date) => number): Field {
  return (date, width) => String(width === 2 ? read(date) % 100 : read(date)).padStart(width, '0');
}

function named(name: string | undefined, width: number): string {
  return name?.slice(0, width < 4 ? 3 : undefined) ?? '';
}

const month: Field = (date, width, t) => {
  if (width < 3) return String(date.getUTCMonth() + 1).padStart(width, '0');
  const firstHalf = [t('January'), t('February'), t('March'), t('April'), t('May'), t('June')];
  const secondHalf = [t('July'), t('August'), t('September'), t('October'), t('November'), t('December')];
  return named([...firstHalf, ...secondHalf][date.getUTCMonth()], width);
};

const weekday: Field = (date, width, t) => {
  const names = [t('Sunday'), t('Monday'), t('Tuesday'), t('Wednesday'), t('Thursday'), t('Friday'), t('Saturday')];
  return named(names[date.getUTCDay()], width);
};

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
  L: month,
  w: numeric((date) => Math.ceil(dayOfYear(thursdayOf(date)) / 7)),
  W: numeric((date) => Math.floor((date.getUTCDate() - dayOfWeek(date) + 10) / 7)),
  D: numeric(dayOfYear),
  d: numeric((date) => date.getUTCDate()),
  F: numeric((date) => Math.ceil(date.getUTCDate() / 7)),
  E: weekday,
  u: numeric(dayOfWeek),
  a: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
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
  return format.replace(QUOTED_OR_FIELD, (written, quoted: string | undefined, letter: string) => {
    if (quoted !== undefined) return /^(?:'')+$/.test(written) ? written.slice(written.length / 2) : unquote(quoted);
    const field = FIELDS[letter];
    if (!field)
      throw new Error(`"${letter}" means nothing in the date format "${format}". Put words in single quotes.`);
    return field(date, written.length, t, zone);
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
