// The two moments that special/what-changed.html compares, as its address spells them.
import { DAY, fromLocalTime, localMinute } from '../../../../../src/support/time-zone.ts';
import {
  momentBefore,
  momentNow,
  momentOfRelease,
  type Timeline,
  type TimelineMoment,
} from '../../../../../src/wiki/timeline.ts';
import { timeZone } from '../../site/shared/site.ts';

export type End = 'from' | 'to';

/** A release's name, `now`, a day such as `2024-05-31`, or a time such as `2024-05-31T09:30:00.000Z`. */
export type Choice = Readonly<Record<End, string>>;

export const NOW = 'now';
const DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?Z)?$/;

export const isRelease = (value: string, { releases }: Timeline): boolean =>
  releases.some(({ name }) => name === value);

/** Undefined if the value names nothing. Both the first day and the last one count in full. */
export function momentOf(value: string, end: End, timeline: Timeline): TimelineMoment | undefined {
  const release = timeline.releases.findIndex(({ name }) => name === value);
  if (release >= 0) return momentOfRelease(timeline, release);
  if (value === NOW) return momentNow(timeline);
  const [isDate, hasTime] = DATE.exec(value) ?? [];
  const time = Date.parse(value);
  // Browsers take the 31st of April for the 1st of May.
  if (!isDate || Number.isNaN(time) || !new Date(time).toISOString().startsWith(value.slice(0, 10))) return undefined;
  return momentBefore(timeline, hasTime ? time : fromLocalTime(end === 'to' ? time + DAY : time, timeZone));
}

/** The day that the site's calendar showed. */
export const dayOf = (time: number): string => localMinute(time, timeZone).slice(0, 10);

/** The latest release, or else the last month in which the wiki changed, so that a retired one shows something too. */
export function defaultChoice({ releases, pages }: Timeline): Choice {
  const [previous, latest] = [releases.at(-2), releases.at(-1)];
  if (latest) return previous ? { from: previous.name, to: latest.name } : { from: latest.name, to: NOW };
  const newest = pages.reduce((time, { versions }) => Math.max(time, versions.at(-1)?.[1] ?? 0), 0);
  return { from: dayOf((newest || Date.now()) - 30 * DAY), to: NOW };
}
