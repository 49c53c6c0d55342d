// The site's JSON files, as far as the browser reads them. URLs are relative to the site's root.
import type { InfoModel } from '../../../../../src/render/theme/models.ts';
import { siteUrl } from '../../site/shared/site.ts';

/** Nothing that fits this can lead out of api/pages/. */
const SLUG = /^(?:[\p{L}\p{M}\p{N}][\p{L}\p{M}\p{N}._~-]*(?:\/(?=.)|$))+$/u;

export interface SiteIndex {
  readonly pages: readonly {
    readonly name: string;
    readonly url: string;
    readonly api: string;
    /** These two are in the `folders` layout only. */
    readonly title?: string;
    readonly redirects?: readonly string[];
  }[];
  readonly aliases: readonly { readonly name: string; readonly url: string; readonly target: string }[];
}

export interface Version {
  readonly version: number;
  readonly author: string | null;
  readonly lastModified: string | null;
  readonly changeNote: string | null;
  /** Only with `--history git`. Otherwise it is the version before. */
  readonly parent?: number | null;
  readonly url: string;
}

export interface VersionWithText extends Version {
  readonly text: string;
}

export interface PageVersions {
  readonly name: string;
  /** In a page's JSON, only in the `folders` layout. */
  readonly title?: string;
  readonly url: string;
  /** Oldest first. */
  readonly versions: readonly Version[];
  /** Only in the compact format, where the browser draws the page's history from it. */
  readonly history?: InfoModel;
}

export interface PageDetails extends PageVersions {
  readonly attachments: readonly { readonly name: string; readonly url: string; readonly version: number }[];
  readonly versions: readonly VersionWithText[];
}

export function isSlug(text: string): boolean {
  return SLUG.test(text);
}

/** Null if the file cannot be had. */
export async function fetchJson<Content>(url: string): Promise<Content | null> {
  try {
    const response = await fetch(siteUrl(url));
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}

export function fetchPage(slug: string): Promise<PageDetails | null> {
  return fetchJson(`api/pages/${slug}.json`);
}

/** The address of a page's list of versions. Null on a site without history. */
export function historyUrl({ url, versions, history }: PageVersions): string | null {
  if (versions[0]?.url === url) return null;
  return history?.page.infoUrl ?? versions[0]?.url.replace(/\d+\.html$/, 'index.html') ?? null;
}
