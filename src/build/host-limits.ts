// Compares the finished site with what hosts accept. docs/reference/hosts.md cites where each host states its limits.
import { join, posix } from 'node:path';
import type { Settings } from '../config/settings.ts';
import type { Target } from '../config/site-settings.ts';
import { statIfPresent } from '../support/file-stats.ts';
import { note, type Problem, warning } from '../support/problems.ts';
import { grouped, size } from '../support/quantities.ts';

/** The files of one task, and their size together. */
export interface FileGroup {
  readonly urls: readonly string[];
  readonly bytes: number;
}

/** A limit that the site exceeds. */
interface Excess {
  /** Relative to the site's root. Empty for the site as a whole. */
  readonly url: string;
  readonly message: string;
}

type LimitCheck = (groups: readonly FileGroup[], settings: Settings) => Excess[];

const GIGABYTE = 1e9;
const MEBIBYTE = 2 ** 20;

const LIMITS: Readonly<Record<Target, readonly LimitCheck[]>> = {
  github: [siteSize(GIGABYTE, 'GitHub Pages')],
  gitlab: [siteSize(GIGABYTE, 'GitLab.com'), entryCount(200_000, 'GitLab Pages')],
  cloudflare: [fileCount(20_000, 'the free plan of Cloudflare Pages'), fileSize(25 * MEBIBYTE, 'Cloudflare Pages')],
  netlify: [filesInAFolder(54_000, 'Netlify')],
  nginx: [],
  apache: [],
};
/** The limits that are checked if no target is named. */
const COMMON_LIMITS = [siteSize(GIGABYTE, 'GitHub Pages or GitLab.com'), ...LIMITS.cloudflare];

export function checkHostLimits(groups: readonly FileGroup[], settings: Settings): Problem[] {
  const { target } = settings.site;
  const excesses = (target === null ? COMMON_LIMITS : LIMITS[target]).flatMap((check) => check(groups, settings));
  return excesses.map(({ url, message }) => {
    const file = join(settings.paths.out, url);
    return target === null
      ? note('host-limit', file, `${message} Name your host with --target to be told of its limits alone.`)
      : warning('host-limit', file, message);
  });
}

function siteSize(limit: number, host: string): LimitCheck {
  return (groups, settings) => {
    const bytes = groups.reduce((total, group) => total + group.bytes, 0);
    return wholeSite(bytes > limit, `The site takes ${size(bytes)}, and ${host} allows ${size(limit)}.`, settings);
  };
}

function fileCount(limit: number, host: string): LimitCheck {
  return (groups, settings) => {
    const count = countFiles(groups);
    return wholeSite(
      count > limit,
      `The site has ${grouped(count)} files, and ${host} allows ${grouped(limit)}.`,
      settings,
    );
  };
}

function entryCount(limit: number, host: string): LimitCheck {
  return (groups, settings) => {
    const folders = new Set<string>();
    for (const folder of filesByFolder(groups).keys()) {
      for (let up = folder; up !== '.'; up = posix.dirname(up)) folders.add(up);
    }
    const count = countFiles(groups) + folders.size;
    const fact = `The site has ${grouped(count)} files and folders, and ${host} allows ${grouped(limit)}.`;
    return wholeSite(count > limit, fact, settings);
  };
}

function filesInAFolder(limit: number, host: string): LimitCheck {
  const remedy = 'Divide the wiki into several sites with the "include" setting, or choose another host.';
  return (groups) =>
    [...filesByFolder(groups)]
      .filter(([, count]) => count > limit)
      .map(([url, count]) => ({
        url,
        message: `This folder has ${grouped(count)} files, and ${host} allows ${grouped(limit)} in one. ${remedy}`,
      }));
}

function fileSize(limit: number, host: string): LimitCheck {
  const remedy =
    'If it is an attachment, make it smaller, or keep it elsewhere and link to it. Otherwise choose another host.';
  return (groups, { paths }) =>
    groups
      .filter(({ bytes }) => bytes > limit)
      .flatMap(({ urls }) => urls)
      .flatMap((url) => {
        const bytes = statIfPresent(join(paths.out, url))?.size ?? 0;
        const fact = `This file takes ${(bytes / MEBIBYTE).toFixed(1)} MiB, and ${host} allows ${limit / MEBIBYTE} MiB.`;
        return bytes > limit ? { url, message: `${fact} ${remedy}` } : [];
      });
}

function wholeSite(isOver: boolean, fact: string, { history, historyFormat }: Settings): Excess[] {
  const remedy =
    history === 'none'
      ? 'Leave pages out with the "exclude" setting, or choose another host.'
      : historyFormat === 'compact'
        ? 'Leave the old versions out with --history none, or choose another host.'
        : 'With --history-format compact it keeps every version in far fewer files, and --history none leaves them out.';
  return isOver ? [{ url: '', message: `${fact} ${remedy}` }] : [];
}

/** Counts the site's files, and one more for the manifest, which does not list itself. */
function countFiles(groups: readonly FileGroup[]): number {
  return groups.reduce((total, { urls }) => total + urls.length, 1);
}

function filesByFolder(groups: readonly FileGroup[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const url of groups.flatMap(({ urls }) => urls)) {
    const folder = posix.dirname(url);
    counts.set(folder, (counts.get(folder) ?? 0) + 1);
  }
  return counts;
}
