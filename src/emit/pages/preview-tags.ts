import { HTTP_ADDRESS } from '../../config/schema.ts';
import { titleText } from '../../markup/nodes.ts';
import type { RenderedBody } from '../../render/body.ts';
import type { PageHeader } from '../../render/theme/models.ts';
import { type Html, type HtmlValue, html } from '../../support/html.ts';
import { urls } from '../../wiki/urls.ts';
import type { EmitContext } from '../emitter.ts';
import { absoluteUrl } from '../html/head.ts';
import { siteTitle } from './site-title.ts';

const DESCRIPTION_LENGTH = 160;

/** The tags that search engines and the previews of shared links read: the description, Open Graph's and Twitter's. */
export function previewTags(page: PageHeader, body: RenderedBody, canonical: string, context: EmitContext): Html {
  const { settings, theme } = context;
  const { baseUrl } = settings.site;
  const description = descriptionOf(page.name, body, context);
  const absolute = (url: string): string | null => baseUrl && absoluteUrl(baseUrl, url);
  const written = ownImage(page.name, body, context);
  const image = written && (HTTP_ADDRESS.test(written) ? written : absolute(written));
  return html`${[
    meta('name', 'description', description),
    meta('property', 'og:type', 'website'),
    meta('property', 'og:title', page.title),
    meta('property', 'og:site_name', siteTitle(context)),
    meta('property', 'og:description', description),
    meta('property', 'og:url', absolute(canonical)),
    meta('property', 'og:image', image ?? (theme.logo && absolute(urls.asset(theme.logo)))),
    // Twitter takes the title, the description and the image from Open Graph.
    meta('name', 'twitter:card', image ? 'summary_large_image' : 'summary'),
  ]}`;
}

function meta(attribute: 'name' | 'property', name: string, content: string | null): HtmlValue {
  return content ? html`<meta ${attribute}="${name}" content="${content}">` : null;
}

/** The page's own, or else its first paragraph. The site's stands in for that on the front page, and where there is none. */
function descriptionOf(name: string, { nodes, properties }: RenderedBody, { settings, wiki }: EmitContext): string {
  const ofSite = settings.site.description;
  const opening = nodes.find((node) => node.type === 'paragraph' && titleText(node.children) !== '');
  const isForSite = ofSite !== null && (!opening || wiki.frontPage()?.name === name);
  const text = properties.get('description') ?? (isForSite ? ofSite : titleText(opening ? [opening] : []));
  if (text.length <= DESCRIPTION_LENGTH) return text;
  return `${text.slice(0, DESCRIPTION_LENGTH).replace(/\s+\S{0,30}$|.$/u, '')}…`;
}

/** The address of what the page names as its `image`: a web address, a file beside the pages, or an attachment. */
function ownImage(name: string, { properties }: RenderedBody, { wiki }: EmitContext): string | undefined {
  const written = properties.get('image')?.trim();
  if (!written || HTTP_ADDRESS.test(written)) return written || undefined;
  const found = wiki.locate(wiki.placement(name).folder, written);
  return (found && 'file' in found ? found.file : wiki.file(`${name}/${written}`))?.url;
}
