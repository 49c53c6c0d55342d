import { titleText } from '../markup/nodes.ts';
import type { Node } from '../markup/tree.ts';
import { type RenderedBody, renderBody } from '../render/body.ts';
import { Expansion } from '../render/plugins/expand.ts';
import type { Body, PageModel } from '../render/theme/models.ts';
import type { TermCounter } from '../search/counter.ts';
import { excerptFile, excerptUrl, searchDocument } from '../search/document.ts';
import { digest } from '../support/hash.ts';
import { type HtmlValue, html } from '../support/html.ts';
import { LimitExceeded } from '../support/limits.ts';
import { ignore, type Report, warning } from '../support/problems.ts';
import { rootOf, urls } from '../wiki/urls.ts';
import type { Output } from './emitter.ts';
import type { Frame } from './frame.ts';
import type { Story } from './story.ts';

const DESCRIPTION_LENGTH = 160;

export function bodyModel({ html, outline, properties }: RenderedBody): Body {
  return {
    html,
    outline,
    classes:
      properties
        .get('page-styles')
        ?.replace(/[^\p{L}\p{N}_-]+/gu, ' ')
        .trim() ?? '',
  };
}

/** The current text of a page. `url` is its own, or the site's front door. */
export function pageOutput(story: Story, frame: Frame, url: string): Output {
  const { name, header, current, attachments } = story;
  return {
    url,
    source: digest(story.fingerprint + current.fingerprint + JSON.stringify(attachments.models)),
    render(wiki, reportProblem) {
      const report = url === urls.front ? ignore : reportProblem;
      const around = frame.surroundings(name, rootOf(url), report, story.attributes);
      const body = renderBody(current.parse(), around, false);
      const neighbours = wiki.neighbours(name);
      const model: PageModel = {
        page: header,
        body: bodyModel(body),
        current: current.row,
        backlinks: frame.titled(neighbours.from),
        links: frame.titled(neighbours.to),
        aliases: wiki.aliases(name).map((alias) => alias.name),
        attachments: attachments.models,
      };
      const { baseUrl, frontPage } = frame.settings.site;
      const canonical = baseUrl && wiki.resolve(frontPage)?.name === name ? urls.front : header.url;
      const extra = [baseUrl && description(body), keywords(body), redirect(body, current.parse().file, report)];
      return frame.file('page', model, { url, canonical, extra, page: name, bodies: [body], shown: body });
    },
  };
}

function description({ nodes, properties }: RenderedBody): HtmlValue {
  const opening = nodes.find((node) => node.type === 'paragraph' && titleText(node.children) !== '');
  const text = properties.get('description') ?? titleText(opening ? [opening] : []);
  const cut =
    text.length > DESCRIPTION_LENGTH ? `${text.slice(0, DESCRIPTION_LENGTH).replace(/\s+\S{0,30}$|.$/u, '')}…` : text;
  return cut !== '' && html`<meta name="description" content="${cut}">`;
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

/** The page's text for search results. Making it also gives the page's words to `counter`. */
export function excerptOutput({ name, slug, current, attributes }: Story, frame: Frame, counter: TermCounter): Output {
  const ownText = (): readonly Node[] => {
    const { document, syntax, file, text } = current.parse();
    try {
      const around = frame.surroundings(name, '', ignore, attributes);
      return new Expansion({ ...around, forSearch: true }).run(document, syntax, file);
    } catch (thrown) {
      if (thrown instanceof LimitExceeded) return [{ type: 'text', value: text }];
      throw thrown;
    }
  };
  return {
    url: excerptUrl(slug),
    source: digest(JSON.stringify([name, current.hash, current.syntax, [...attributes]])),
    render() {
      const document = searchDocument(ownText());
      counter.add(name, document);
      return excerptFile(slug, document);
    },
  };
}
