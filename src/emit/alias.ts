import { sectionPrefix } from '../markup/names.ts';
import { parse } from '../markup/parse.ts';
import { type ParsedText, type RenderedBody, renderBody } from '../render/body.ts';
import { digest } from '../support/hash.ts';
import { html } from '../support/html.ts';
import { ignore } from '../support/problems.ts';
import type { AliasText } from '../wiki/boilerplate.ts';
import { rootOf, type Slug, urls } from '../wiki/urls.ts';
import type { PageRef } from '../wiki/view.ts';
import type { Output } from './emitter.ts';
import type { Frame } from './frame.ts';
import type { Story } from './story.ts';

export interface AliasFacts {
  readonly name: string;
  readonly slug: Slug;
  /** Null if the alias shows the text of its stored page. */
  readonly text: AliasText | null;
}

/** The redirect from an alias to its true page. */
export function aliasOutput({ name, slug, text }: AliasFacts, story: Story | undefined, frame: Frame): Output {
  const url = urls.page(slug);
  const { markup } = frame.settings;
  const parsed = (source: string): ParsedText => ({
    text: source,
    syntax: markup.syntax,
    file: '',
    document: parse(source, markup),
  });
  return {
    url,
    source: digest(JSON.stringify([name, text ?? story?.current.fingerprint])),
    render(wiki) {
      const target = wiki.named(name) as PageRef;
      const shown = (source: ParsedText | undefined): RenderedBody[] =>
        source
          ? [renderBody(source, frame.surroundings(name, rootOf(url), ignore), false)].filter(
              (body) => body.html.markup !== '',
            )
          : [];
      const [header, body] = [
        shown(text ? parsed(text.header) : undefined),
        shown(text ? parsed(text.body) : story?.current.parse()),
      ];
      const href = rootOf(url) + target.url;
      const refresh = html`<meta http-equiv="refresh" content="0;url=${encodeURI(href)}">`;
      const prefixOf = (page: string): string => sectionPrefix(page, markup.encoding);
      // A refresh drops the fragment, so a script does the job where there is one.
      const extra = frame.equipment.theme.hasScripts
        ? html`<noscript>${refresh}</noscript><meta name="wikigen-redirect" content="${href}" data-from="${prefixOf(name)}" data-to="${prefixOf(target.name)}">`
        : refresh;
      const model = {
        name,
        target: { name: target.name, title: frame.titleOf(target.name), url: target.url },
        header: header[0]?.html ?? null,
        body: body[0]?.html ?? null,
      };
      const canonical = frame.settings.site.baseUrl && target.url;
      return frame.file('alias', model, {
        url,
        canonical,
        extra,
        page: name,
        bodies: [...header, ...body],
        widgets: ['redirect'],
      });
    },
  };
}
