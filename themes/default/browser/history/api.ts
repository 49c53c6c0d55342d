// The site's JSON files, as far as the compare page and the 404 page read them. URLs are relative to the site's root.
import { siteUrl } from '../shared/site.ts';

export interface SiteIndex {
  readonly pages: readonly { readonly name: string; readonly url: string; readonly api: string }[];
  readonly aliases: readonly { readonly name: string; readonly url: string; readonly target: string }[];
}

export interface Version {
  readonly version: number;
  readonly author: string | null;
  readonly lastModified: string | null;
  readonly changeNote: string | null;
  readonly url: string;
  readonly text: string;
}

export interface PageDetails {
  readonly name: string;
  readonly url: string;
  readonly attachments: readonly { readonly name: string; readonly url: string; readonly version: number }[];
  /** Oldest first. */
  readonly versions: readonly Version[];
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

/** The folder that holds a page's history, with its final slash. Null on a site without history. */
export function historyFolder({ url, versions }: PageDetails): string | null {
  const versionUrl = versions[0]?.url ?? url;
  return versionUrl === url ? null : versionUrl.slice(0, versionUrl.lastIndexOf('/') + 1);
}
