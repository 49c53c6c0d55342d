// A page's versions, from its JSON or, for a long history in the compact format, from only the parts that are needed.
import { applyDelta, type Delta } from '../../../../../src/diff/deltas.ts';
import type { InfoModel } from '../../../../../src/render/theme/models.ts';
import { remember } from '../../../../../src/support/collections.ts';
import { isoDate } from '../../../../../src/support/dates.ts';
import { SPLIT_HISTORIES, splitUrls } from '../../../../../src/wiki/compact-urls.ts';
import { fetchJson, fetchPage, type PageVersions } from './api.ts';

export interface PageHistory extends PageVersions {
  /** By version. Null if they cannot be had. */
  textsOf(versions: readonly number[]): Promise<ReadonlyMap<number, string> | null>;
}

interface Contents {
  readonly history: InfoModel;
  /** Of each part. */
  readonly firstVersions: readonly number[];
}

/** Null if it cannot be had. */
export async function fetchHistory(slug: string, isCompact: boolean): Promise<PageHistory | null> {
  const isSplit = isCompact && (await fetchJson<string[]>(SPLIT_HISTORIES))?.includes(slug);
  const contents = isSplit && (await fetchJson<Contents>(splitUrls.contents(slug)));
  if (contents) return fromParts(slug, contents);
  const page = await fetchPage(slug);
  return page && { ...page, textsOf: async () => new Map(page.versions.map(({ version, text }) => [version, text])) };
}

function fromParts(slug: string, { history, firstVersions }: Contents): PageHistory {
  const parts = new Map<number, Promise<[version: number, delta: Delta][] | null>>();
  const partOf = (version: number): number => firstVersions.filter((first) => first <= version).length;
  const fetchPart = (part: number) => remember(parts, part, () => fetchJson(splitUrls.part(slug, part)));
  return {
    name: history.page.name,
    title: history.page.title,
    url: history.page.url,
    history,
    versions: history.versions.map(({ version, author, date, note, parents, url }) => ({
      version,
      author,
      lastModified: isoDate(date),
      changeNote: note,
      parent: parents[0] ?? null,
      url,
    })),
    async textsOf(versions) {
      const texts = new Map<number, string>();
      for (const part of await Promise.all([...new Set(versions.map(partOf))].map(fetchPart))) {
        let text = '';
        for (const [version, delta] of part ?? []) {
          text = applyDelta(delta, text);
          texts.set(version, text);
        }
      }
      return versions.every((version) => texts.has(version)) ? texts : null;
    },
  };
}
