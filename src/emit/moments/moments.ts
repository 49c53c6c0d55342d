import type { ReleasesModel } from '../../render/theme/moment-models.ts';
import { digest } from '../../support/hash.ts';
import { cacheKeyOfReleases, type PublishedReleases } from '../../wiki/releases.ts';
import {
  changesBetween,
  momentNow,
  momentOfRelease,
  RELEASES_SCRIPT,
  TIMELINE_SCRIPT,
  type Timeline,
} from '../../wiki/timeline.ts';
import { urls } from '../../wiki/urls.ts';
import type { Emitter, Output } from '../emitter.ts';
import type { PageChanges } from '../history/page-changes.ts';
import { renderLayout } from '../html/layout.ts';
import { timelineOf } from './timeline.ts';

interface Subject {
  readonly pages: readonly PageChanges[];
  readonly releases: PublishedReleases | null;
}

/** The timeline from which the browser works out any moment, and the list of releases. */
export const emitMoments: Emitter<Subject> = ({ pages, releases }, context) => {
  const { theme, settings } = context;
  if (settings.history === 'none') return [];
  const timeline = context.shared(() => timelineOf(pages, releases, context));
  const ofPages = pages.map(({ name, slug, isAlias, timeline }) => `${name} ${slug} ${isAlias} ${timeline}`);
  const cacheKey = digest(cacheKeyOfReleases(releases) + ofPages.join('\n'));
  const outputs: Output[] = [];
  if (theme.hasScripts)
    outputs.push({ url: TIMELINE_SCRIPT, cacheKey, render: () => script('wikigenTimeline', timeline()) });
  if (!releases) return outputs;

  const url = urls.releases;
  const render = (): string => renderLayout('releases', releasesModel(timeline()), { url, canonical: null }, context);
  const names = script(
    'wikigenReleases',
    releases.releases.map(({ name }) => name),
  );
  outputs.push({ url, cacheKey, render });
  if (theme.hasScripts) outputs.push({ url: RELEASES_SCRIPT, cacheKey: digest(names), render: () => names });
  return outputs;
};

function script(variable: string, value: unknown): string {
  return `window.${variable}=${JSON.stringify(value)};\n`;
}

function releasesModel(timeline: Timeline): ReleasesModel {
  const moments = [...timeline.releases.map((_, at) => momentOfRelease(timeline, at)), momentNow(timeline)];
  // A page that the tags say nothing of would be in every list.
  const changesUpTo = (at: number): ReleasesModel['unreleased'] => {
    const [earlier, later] = [moments[at - 1], moments[at]];
    return earlier && later ? changesBetween(timeline, earlier, later).filter(({ kind }) => kind !== 'unknown') : [];
  };
  const releases = timeline.releases.map(({ name, date }, at) => ({
    name,
    date,
    previous: timeline.releases[at - 1]?.name ?? null,
    pageCount: [...(moments[at]?.values() ?? [])].filter((state) => state !== 'unknown').length,
    changes: changesUpTo(at),
  }));
  return { releases: releases.reverse(), unreleased: changesUpTo(releases.length) };
}
