import { WEBLOG_ENTRY_MARK } from '../../../../markup/names.ts';
import { compareText } from '../../../../support/collections.ts';
import { localDay } from '../../../../support/time-zone.ts';
import type { BuiltInContext } from '../../plugin.ts';
import type { Arguments } from './arguments.ts';

export interface WeblogEntry {
  readonly name: string;
  /** The name of the page that holds its comments, if it has any. */
  readonly comments: string;
  /** The day it was posted on, as the time at which that day starts in UTC. */
  readonly day: number;
}

/** Reads `ddMMyy`. JSPWiki is no older than 2001, so the century is certain. */
export function parseDay(written: string): number | undefined {
  const [day, month, year] = /^(\d\d)(\d\d)(\d\d)$/.exec(written)?.slice(1).map(Number) ?? [];
  if (day === undefined || month === undefined || year === undefined) return undefined;
  const date = new Date(Date.UTC(2000 + year, month - 1, day));
  return date.getUTCDate() === day && date.getUTCMonth() === month - 1 ? date.getTime() : undefined;
}

/**
 * The entries of the weblog that `page` names, newest first. They are dated by their names, which unlike file times
 * survive copying, and which an edit does not change.
 */
export function weblogEntries(args: Arguments, { wiki, sourcePage, settings }: BuiltInContext): WeblogEntry[] {
  const named = args.filled('page');
  const weblog = named === undefined ? sourcePage : (wiki.resolve(named)?.name ?? named);
  const prefix = weblog + WEBLOG_ENTRY_MARK;
  const dayCreated = (name: string): number | undefined => {
    const created = wiki.page(name)?.created ?? null;
    return created === null ? undefined : localDay(created, settings.site.timeZone);
  };
  return wiki
    .pageNames(`${prefix}*`)
    .filter((name) => name.startsWith(prefix))
    .flatMap((name) => {
      const suffix = name.slice(prefix.length);
      const [written = '', number = ''] = suffix.split('_');
      const day = parseDay(written) ?? dayCreated(name);
      if (day === undefined) return [];
      return { name, comments: `${weblog}_comments_${suffix}`, day, number: Number(number) || 0 };
    })
    .sort((a, b) => b.day - a.day || b.number - a.number || compareText(b.name, a.name));
}
