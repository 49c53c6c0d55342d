import type { Recorder } from '../build/recorder.ts';
import type { Settings } from '../config/settings.ts';
import { beautify } from '../markup/names.ts';
import type { RenderedBody } from '../render/body.ts';
import type { RenderContext } from '../render/context.ts';
import type { Registry } from '../render/plugins/registry.ts';
import type { Kit, Layouts, Named, SiteInfo } from '../render/theme/models.ts';
import type { Theme } from '../render/theme/theme.ts';
import type { TextStore } from '../repository/texts.ts';
import { Html, html } from '../support/html.ts';
import { messageOf, type Report, WikigenError } from '../support/problems.ts';
import { type Translate, translator } from '../support/translate.ts';
import { rootOf, urls } from '../wiki/urls.ts';
import type { PageRef, WikiView } from '../wiki/view.ts';
import { type HeadOptions, HeadWriter } from './head.ts';
import { renderMenus } from './menus.ts';

/** What a thread loads once. */
export interface Equipment {
  readonly settings: Settings;
  readonly theme: Theme;
  readonly plugins: Registry;
  readonly store: TextStore;
}

export interface FileOptions extends HeadOptions {
  readonly url: string;
  /** The page that the file belongs to. */
  readonly page?: string;
  readonly bodies?: readonly RenderedBody[];
  /** The page's current text, if that is what the file shows. Menus can refer to its headings and variables. */
  readonly shown?: RenderedBody;
  readonly widgets?: readonly string[];
}

const RIGHT_TO_LEFT = /^(?:ar|ckb|dv|fa|he|iw|ps|sd|ug|ur|yi)(?:-|$)|-(?:arab|hebr)\b/i;

/** Puts content into the theme's layouts, with the wiki's menus around it. One serves one state of the wiki. */
export class Frame {
  readonly equipment: Equipment;
  readonly settings: Settings;
  readonly translate: Translate;
  readonly #recorder: Recorder;
  readonly #wiki: WikiView;
  readonly #head: HeadWriter;

  constructor(equipment: Equipment, recorder: Recorder) {
    this.equipment = equipment;
    this.settings = equipment.settings;
    this.translate = translator(equipment.settings.site.strings);
    this.#recorder = recorder;
    this.#wiki = recorder.view;
    this.#head = new HeadWriter(equipment.settings, equipment.theme);
  }

  titleOf(name: string): string {
    return this.settings.site.breakTitleWithSpaces ? beautify(name) : name;
  }

  titled(pages: readonly PageRef[]): Named[] {
    return pages.map(({ name, url }) => ({ name, title: this.titleOf(name), url }));
  }

  /** The pages among `names`, ready for a layout. Aliases are left out. */
  named(names: readonly string[]): Named[] {
    const found: Named[] = [];
    for (const name of names) {
      const page = this.#wiki.named(name);
      if (page?.name === name) found.push({ name, title: this.titleOf(name), url: page.url });
    }
    return found;
  }

  surroundings(page: string, root: string, report: Report, properties?: ReadonlyMap<string, string>): RenderContext {
    const { settings, plugins } = this.equipment;
    return { settings, plugins, translate: this.translate, wiki: this.#wiki, report, page, root, properties };
  }

  /** One whole HTML file. */
  file<Name extends keyof Layouts>(layout: Name, model: Parameters<Layouts[Name]>[0], options: FileOptions): string {
    const { url, page, shown, bodies = [] } = options;
    const { baseUrl } = this.settings.site;
    // A host serves the 404 page in place of any missing file, where relative links lead astray.
    const root = url === urls.notFound && baseUrl ? new URL(baseUrl).pathname : rootOf(url);
    const menus = renderMenus(this.#recorder, (name, report) => this.surroundings(name, root, report), {
      root,
      page,
      shown,
    });
    const all = [...menus.bodies, ...bodies];
    const widgets = new Set(options.widgets);
    for (const body of all) for (const widget of body.widgets) widgets.add(widget);
    const kit: Kit = {
      html,
      t: this.translate,
      site: this.#recorder.reuse('site', '', () => this.#siteInfo()),
      url,
      root,
      fragments: menus.fragments,
      layouts: this.equipment.theme.layouts,
      head: () => this.#head.write(url, root, options, widgets, all.map(({ css }) => css).join('')),
      use: (widget) => widgets.add(widget),
    };
    try {
      const result: unknown = (kit.layouts[layout] as (model: unknown, kit: Kit) => unknown)(model, kit);
      if (result instanceof Html) return result.markup;
      throw new Error('it must return the result of kit.html or of another layout');
    } catch (thrown) {
      throw new WikigenError(
        'bad-theme',
        this.equipment.theme.layoutsFile,
        `The layout "${layout}" failed on ${url}: ${messageOf(thrown)}`,
      );
    }
  }

  #siteInfo(): SiteInfo {
    const { title, language, baseUrl } = this.settings.site;
    const { logo, hasScripts } = this.equipment.theme;
    const hasHistory = this.settings.history !== 'none';
    return {
      title,
      language,
      direction: RIGHT_TO_LEFT.test(language) ? 'rtl' : 'ltr',
      logoUrl: logo && urls.asset(logo),
      hasHistory,
      urls: {
        front: urls.front,
        index: urls.index(),
        changes: urls.changes(),
        wanted: urls.wanted(),
        orphans: urls.orphans(),
        tags: this.#wiki.hasTags() ? urls.tags : null,
        search: hasScripts ? urls.search : null,
        compare: hasScripts && hasHistory ? urls.compare : null,
        feed: baseUrl && urls.feed,
      },
    };
  }
}
