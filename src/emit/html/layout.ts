import type { Settings } from '../../config/settings.ts';
import type { RenderedBody } from '../../render/body.ts';
import { directionOfLanguage } from '../../render/direction.ts';
import { sanitize } from '../../render/sanitize.ts';
import type { Kit, Layouts, SiteInfo } from '../../render/theme/models.ts';
import { remember } from '../../support/collections.ts';
import { Html, html } from '../../support/html.ts';
import { messageOf, note, WikigenError } from '../../support/problems.ts';
import { hasHistoryFiles } from '../../wiki/history-urls.ts';
import { rootOf, urls } from '../../wiki/urls.ts';
import type { EmitContext } from '../emitter.ts';
import { siteTitle } from '../pages/site-title.ts';
import { type HeadOptions, HeadWriter } from './head.ts';
import { MenuRenderer } from './menus.ts';
import { navigationAt } from './navigation.ts';

export interface LayoutOptions extends HeadOptions {
  readonly url: string;
  /** The page that the file belongs to. */
  readonly page?: string;
  readonly bodies?: readonly RenderedBody[];
  /** The page's current text, if that is what the file shows. Menus can refer to its headings and variables. */
  readonly shown?: RenderedBody;
  readonly widgets?: readonly string[];
}

/** The parts that many files have in common, which are made once for each state of the wiki. */
interface SharedParts {
  readonly head: HeadWriter;
  readonly menus: MenuRenderer;
  siteInfo(): SiteInfo;
}

const sharedParts = new WeakMap<EmitContext, SharedParts>();

/** One whole HTML file: a model in one of the theme's layouts, with the wiki's menus around it. */
export function renderLayout<Name extends keyof Layouts>(
  layout: Name,
  model: Parameters<Layouts[Name]>[0],
  options: LayoutOptions,
  context: EmitContext,
): string {
  const { settings, theme } = context;
  const { url, page, shown, bodies = [] } = options;
  const parts = sharedPartsOf(context);
  const root = rootFor(url, settings);
  const menus = parts.menus.render({ root, page, shown });
  const all = [...menus.bodies, ...bodies];
  const widgets = new Set(options.widgets);
  if (settings.since !== null) widgets.add('review');
  for (const body of all) for (const widget of body.widgets) widgets.add(widget);
  // A release is shown in the files of old versions, which the compact format does not have.
  if (settings.releases.length > 0 && theme.hasScripts && hasHistoryFiles(settings) && url !== urls.notFound)
    widgets.add('releases');
  const kit: Kit = {
    html,
    t: context.translate,
    site: parts.siteInfo(),
    url,
    root,
    fragments: menus.fragments,
    navigation: menus.fragments.leftMenu && !settings.site.nav ? null : navigationOf(options, context),
    layouts: theme.layouts,
    head: () => parts.head.write(url, root, options, widgets, all.map(({ css }) => css).join('')),
    use: (widget) => {
      if (theme.layoutsFile !== null) noteIfMissing(widget, context);
      widgets.add(widget);
    },
  };
  try {
    const result: unknown = (theme.layouts[layout] as (model: unknown, kit: Kit) => unknown)(model, kit);
    if (result instanceof Html) return result.markup;
    throw new Error('it must return the result of kit.html or of another layout');
  } catch (thrown) {
    throw new WikigenError(
      'bad-theme',
      theme.layoutsFile,
      `The layout "${layout}" failed on ${url}: ${messageOf(thrown)}`,
    );
  }
}

/** The way from a file to the site's root. A host serves the 404 page in place of any file, where relative links fail. */
export function rootFor(url: string, { site }: Settings): string {
  return url === urls.notFound && site.baseUrl ? new URL(site.baseUrl).pathname : rootOf(url);
}

/** A theme folder may name a widget that it does not have, but that is more often a slip of the keyboard. */
function noteIfMissing(widget: string, { theme, report }: EmitContext): void {
  if (theme.assets.has(`${widget}.css`) || theme.assets.has(`${widget}.js`)) return;
  const message = `A layout calls kit.use("${widget}"), but the theme has no assets/${widget}.css or assets/${widget}.js.`;
  report(note('unknown-widget', null, `${message} Correct the name, or add the file.`));
}

function navigationOf({ url, page }: LayoutOptions, { wiki }: EmitContext): Kit['navigation'] {
  const pageUrl = page === undefined ? undefined : wiki.named(page)?.url;
  return navigationAt(pageUrl ?? url, url, wiki);
}

function sharedPartsOf(context: EmitContext): SharedParts {
  return remember(sharedParts, context, () => ({
    head: new HeadWriter(context.settings, context.theme),
    menus: new MenuRenderer(context),
    siteInfo: context.shared(() => siteInfo(context)),
  }));
}

function siteInfo({ settings, theme, wiki }: EmitContext): SiteInfo {
  const { language, timeZone, baseUrl, headerLinks, footer } = settings.site;
  const { logo, icon, hasScripts } = theme;
  const hasHistory = settings.history !== 'none';
  return {
    title: siteTitle({ settings, wiki }),
    language,
    timeZone,
    direction: directionOfLanguage(language),
    logoUrl: logo && urls.asset(logo),
    iconUrl: icon && urls.asset(icon),
    headerLinks: headerLinks.map(({ title, url }) => ({
      title,
      url: url.replace(/^\/+/, ''),
      isExternal: URL.canParse(url),
    })),
    // It may come from a generator's settings, which the wiki's authors can edit.
    footer: footer === null ? null : new Html(footer.includes('<') ? sanitize(footer, false) : footer),
    hasHistory,
    hasCompactHistory: settings.historyFormat === 'compact',
    urls: {
      front: urls.front,
      index: urls.index(),
      changes: urls.changes(),
      wanted: urls.wanted(),
      orphans: urls.orphans(),
      tags: wiki.hasTags() ? urls.tags : null,
      search: hasScripts ? urls.search : null,
      compare: hasScripts && hasHistory ? urls.compare : null,
      whatChanged: hasScripts && hasHistory ? urls.whatChanged : null,
      releases: settings.releases.length > 0 ? urls.releases : null,
      feed: baseUrl && urls.feed,
    },
  };
}
