import { readFileSync } from 'node:fs';
import type { Settings } from '../../config/settings.ts';
import type { Theme } from '../../render/theme/theme.ts';
import { remember } from '../../support/collections.ts';
import { Html, type HtmlValue, html } from '../../support/html.ts';
import { urls } from '../../wiki/urls.ts';
import { ownTag } from './own-tags.ts';
import { securityPolicy } from './security-policy.ts';

/** The script by which the 404 page finds the site's root. It is inlined, since that page is served at any depth. */
export const BOOT_SCRIPT = 'not-found-boot.js';

/** A script for `trailingSlash`. It changes the address `X/` back to `X.html`, before any relative URL is resolved. */
export const ADDRESS_SCRIPT =
  "if(location.pathname.endsWith('/'))history.replaceState(null,'',location.href.replace(/\\/(?=[?#]|$)/,'.html'))";

export interface HeadOptions {
  /** The file that search engines should list for this one. Null keeps it out of them. */
  readonly canonical: string | null;
  readonly extra?: HtmlValue;
}

/** Writes the part of `<head>` that every theme needs, such as the security policy. */
export class HeadWriter {
  readonly #settings: Settings;
  readonly #theme: Theme;
  readonly #policy: Html;
  /** The security policy of a file that is not its folder's index, which may need `ADDRESS_SCRIPT`. */
  readonly #pagePolicy: Html;
  readonly #assetTags = new Map<string, Html>();

  constructor(settings: Settings, theme: Theme) {
    this.#settings = settings;
    this.#theme = theme;
    this.#policy = securityPolicy(settings);
    this.#pagePolicy = settings.site.trailingSlash ? this.#policyWithScript(ADDRESS_SCRIPT) : this.#policy;
  }

  write(url: string, root: string, { canonical, extra }: HeadOptions, widgets: ReadonlySet<string>, css: string): Html {
    const { baseUrl } = this.#settings.site;
    const names = [...widgets].sort();
    return html`${[
      this.#policyFor(url),
      canonical === null || this.#settings.since !== null
        ? html`<meta name="robots" content="noindex">`
        : baseUrl && html`<link rel="canonical" href="${absoluteUrl(baseUrl, canonical)}">`,
      extra,
      remember(this.#assetTags, `${root} ${names}`, () => this.#assets(root, names)),
      css !== '' && html`<style>${new Html(css.replaceAll('<', '\\3c '))}</style>`,
    ]}`;
  }

  #assets(root: string, widgets: readonly string[]): Html {
    const { assets, ownStyles } = this.#theme;
    const { baseUrl, title, head } = this.#settings.site;
    const present = (names: readonly string[]): string[] =>
      names.filter((name) => assets.has(name)).map((name) => root + urls.asset(name));
    const sheets = present(['site.css', ...widgets.map((name) => `${name}.css`), ...ownStyles]);
    return html`${[
      baseUrl && html`<link rel="alternate" type="application/atom+xml" title="${title}" href="${root}${urls.feed}">`,
      sheets.map((href) => html`<link rel="stylesheet" href="${href}">`),
      present(['strings.js', 'site.js']).map((src) => html`<script src="${src}"></script>`),
      present(widgets.map((name) => `${name}.js`)).map((src) => html`<script src="${src}" defer></script>`),
      head.map((tag) => ownTag(tag, root)),
    ]}`;
  }

  #policyFor(url: string): Html {
    if (url !== urls.notFound)
      return url === urls.front || url.endsWith('/index.html') ? this.#policy : this.#pagePolicy;
    const asset = this.#theme.assets.get(BOOT_SCRIPT);
    return asset && 'file' in asset ? this.#policyWithScript(readFileSync(asset.file, 'utf8').trim()) : this.#policy;
  }

  #policyWithScript(script: string): Html {
    return html`${securityPolicy(this.#settings, script)}<script>${new Html(script)}</script>`;
  }
}

export function absoluteUrl(baseUrl: string, url: string): string {
  return url === urls.front ? baseUrl : baseUrl + encodeURI(url);
}
