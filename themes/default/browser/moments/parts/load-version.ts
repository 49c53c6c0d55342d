import { fetchHistory } from '../../history/parts/page-history.ts';
import { bodyOf, loadPage } from '../../history/parts/rendered/body.ts';
import { siteUrl } from '../../site/shared/site.ts';
import type { Side } from './page-diff.ts';

/** The version at an address. Its file has both its rendering and its source, unless an owner's layout left that out. */
export async function loadVersion(url: string): Promise<Side | null> {
  const { searchParams } = new URL(url);
  const isCompact = searchParams.has('version');
  const page = isCompact ? null : await loadPage(url);
  const source =
    page?.querySelector('pre.version-source')?.textContent ??
    (isCompact
      ? await sourceFromJson(searchParams.get('page'), searchParams.get('version'), true)
      : page && (await sourceFromJson(...slugAndNumberOf(url), false)));
  return typeof source === 'string' ? { body: page && bodyOf(page, url), source, url } : null;
}

function slugAndNumberOf(url: string): [slug: string | null, version: string | null] {
  const [, slug = null, version = null] = /^history\/(.+)\/(\d+)\.html$/.exec(url.slice(siteUrl('.').length)) ?? [];
  return [slug, version];
}

async function sourceFromJson(
  slug: string | null,
  version: string | null,
  isCompact: boolean,
): Promise<string | undefined> {
  const history = slug === null ? null : await fetchHistory(slug, isCompact);
  return (await history?.textsOf([Number(version)]))?.get(Number(version));
}
