import type { RenderedBody } from '../../render/body.ts';
import type { PageModel } from '../../render/theme/models.ts';
import { digest } from '../../support/hash.ts';
import { type HtmlValue, html } from '../../support/html.ts';
import { ignore, type Report, warning } from '../../support/problems.ts';
import { namingOf } from '../../wiki/naming/namings.ts';
import type { EmitContext, Emitter, Output } from '../emitter.ts';
import { bodyModel } from '../html/body.ts';
import { renderLayout, rootFor } from '../html/layout.ts';
import { canonicalOf } from './canonical.ts';
import { previewTags } from './preview-tags.ts';
import type { PublishedPage } from './published-page.ts';
import { withTitles } from './titles.ts';

/** The current text of a page. */
export const emitPage: Emitter<PublishedPage> = (page, context) => [pageOutput(page, page.header.url, context)];

/** The file that shows a page's current text. `url` is the page's own, or that of the site's front page. */
export function pageOutput(page: PublishedPage, url: string, context: EmitContext): Output {
  const { name, header, current, attachments } = page;
  const { wiki, settings } = context;
  return {
    url,
    cacheKey: digest(
      page.fingerprint + current.fingerprint + JSON.stringify([attachments.models, page.releases?.first]),
    ),
    render() {
      const report = url === header.url ? context.report : ignore;
      const body = page.rendering.at(rootFor(url, settings));
      for (const problem of page.rendering.problems()) report(problem);
      const neighbours = wiki.neighbours(name);
      const model: PageModel = {
        page: header,
        body: bodyModel(body),
        current: current.row,
        backlinks: withTitles(neighbours.from, context),
        links: withTitles(neighbours.to, context),
        aliases: wiki
          .aliases(name)
          .filter(namingOf(settings).isForReaders)
          .map((alias) => alias.name),
        attachments: attachments.models,
        firstRelease: page.releases?.first,
      };
      const canonical = canonicalOf(header, context);
      const extra = [
        canonical !== null && previewTags(header, body, canonical, context),
        keywords(body),
        redirect(body, current.file, report),
      ];
      return renderLayout('page', model, { url, canonical, extra, page: name, bodies: [body], shown: body }, context);
    },
  };
}

function keywords({ properties }: RenderedBody): HtmlValue {
  return properties.has('keywords') && html`<meta name="keywords" content="${properties.get('keywords')}">`;
}

function redirect({ properties }: RenderedBody, file: string, report: Report): HtmlValue {
  const target = properties.get('redirect');
  if (target === undefined) return null;
  if (/^https?:\/\//i.test(target) && URL.canParse(target)) {
    return html`<meta http-equiv="refresh" content="0;url=${new URL(target).href}">`;
  }
  report(
    warning(
      'bad-redirect',
      file,
      `The redirect to "${target}" is ignored. Give an http(s) address, or SET alias to lead to a page.`,
    ),
  );
  return null;
}
