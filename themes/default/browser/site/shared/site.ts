import { type Phrases, type Translate, translator } from '../../../../../src/support/translate.ts';

declare global {
  interface Window {
    /** On a site that has translations, each script starts by adding those of its own phrases. */
    wikigenStrings?: Phrases;
  }
}

export const t: Translate = translator(window.wikigenStrings ?? {}, document.documentElement.lang || 'en');

/** The zone that the site shows dates in, whatever the reader's own. */
export const timeZone: string = document.documentElement.dataset.timeZone ?? 'UTC';

/** The full address of a file, given its URL relative to the site's root. */
export function siteUrl(url: string): string {
  return new URL((document.documentElement.dataset.root ?? '') + url, document.baseURI).href;
}

/** Runs a script of the site. Unlike `fetch`, this works on file:// too. */
export function loadScript(url: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.src = siteUrl(url);
    script.onload = () => resolve();
    script.onerror = () => reject(new Error(`Could not load ${url}`));
    document.head.append(script);
  });
}
