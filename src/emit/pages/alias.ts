import { sectionPrefix } from '../../markup/names.ts';
import { parse } from '../../markup/parse.ts';
import { type ParsedText, type RenderedBody, renderBody } from '../../render/body.ts';
import { digest } from '../../support/hash.ts';
import { type Html, html } from '../../support/html.ts';
import type { AliasText } from '../../wiki/boilerplate.ts';
import { rootOf } from '../../wiki/urls.ts';
import type { PageRef } from '../../wiki/view.ts';
import type { EmitContext, Emitter } from '../emitter.ts';
import { renderContext } from '../html/body.ts';
import { renderLayout } from '../html/layout.ts';
import type { PublishedPage } from './published-page.ts';
import { withTitle } from './titles.ts';

/** What a thread is told of an alias that it is to publish. */
export interface AliasInput {
  readonly name: string;
  /** Null if the alias shows the text of its stored page. */
  readonly text: AliasText | null;
}

interface PublishedAlias extends AliasInput {
  /** Null if the alias has no file of its own. */
  readonly page: PublishedPage | null;
}

/** The redirect from an alias to its true page. */
export const emitAlias: Emitter<PublishedAlias> = (alias, context) => {
  const url = context.wiki.urlOf(alias.name) as string;
  const { name, text, page } = alias;
  const cacheKey = digest(JSON.stringify([name, text ?? [page?.fingerprint, page?.current.fingerprint]]));
  return [{ url, cacheKey, render: () => renderAlias(alias, url, context) }];
};

function renderAlias({ name, text, page }: PublishedAlias, url: string, context: EmitContext): string {
  const { markup, site } = context.settings;
  const target = context.wiki.named(name) as PageRef;
  const parsed = (text: string): ParsedText => ({
    text,
    syntax: markup.syntax,
    file: '',
    document: parse(text, markup),
  });
  const render = (source: ParsedText | undefined): RenderedBody | undefined => {
    const body = source && renderBody(source, renderContext(name, rootOf(url), context));
    return body?.html.markup === '' ? undefined : body;
  };
  const header = render(text ? parsed(text.header) : undefined);
  const body = render(text ? parsed(text.body) : page?.current.parse());
  const model = { name, target: withTitle(target, context), header: header?.html ?? null, body: body?.html ?? null };
  const options = {
    url,
    canonical: site.baseUrl && context.wiki.canonicalUrl(target.url),
    extra: redirectTags(name, target, rootOf(url) + target.url, context),
    page: name,
    bodies: [header, body].filter((part) => part !== undefined),
    widgets: ['redirect'],
  };
  return renderLayout('alias', model, options, context);
}

/** The tags that send a reader on. A meta refresh drops the fragment, so a theme with scripts uses one of those. */
function redirectTags(name: string, target: PageRef, href: string, { settings, theme }: EmitContext): Html {
  const refresh = html`<meta http-equiv="refresh" content="0;url=${encodeURI(href)}">`;
  const prefixOf = (page: string): string => sectionPrefix(page, settings.markup.encoding);
  return theme.hasScripts
    ? html`<noscript>${refresh}</noscript><meta name="wikigen-redirect" content="${href}" data-from="${prefixOf(name)}" data-to="${prefixOf(target.name)}">`
    : refresh;
}
