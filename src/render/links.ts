import type { Ids } from '../markup/headings.ts';
import { titleText } from '../markup/nodes.ts';
import { replaceUrls } from '../markup/raw-html.ts';
import type { Attributes, Footnote, Image, Link, Node, Placed, RawHtml } from '../markup/tree.ts';
import { isExternal } from '../markup/urls.ts';
import { matchesGlob } from '../support/glob.ts';
import { escapeHtml } from '../support/html.ts';
import { inFolder } from '../support/paths.ts';
import { warning } from '../support/problems.ts';
import type { Destination } from '../wiki/destinations.ts';
import type { FollowedLink } from '../wiki/naming/naming.ts';
import type { FileRef } from '../wiki/view.ts';
import type { RenderContext } from './context.ts';
import { LinkReader, type SourceFile, type Written } from './link-reader.ts';
import { isSafeUrl } from './safe.ts';
import { sectionIdOf } from './section-ids.ts';
import { tag } from './tags.ts';

const CLASSES = {
  page: 'wikipage',
  site: 'wikipage',
  jump: 'wikipage',
  file: 'attachment',
  external: 'external',
  interwiki: 'interwiki',
};

type Reachable = Extract<Destination, { kind: keyof typeof CLASSES }>;

/** The ids of the page that is being written. */
interface PageIds {
  readonly ids: Pick<Ids, 'has'>;
  id(wanted: string): string;
}

/** Writes the links, images and footnotes of one page, and reports those that lead nowhere. */
export class LinkWriter {
  readonly #context: RenderContext;
  readonly #page: PageIds;
  readonly #reader: LinkReader;
  readonly #file: string;
  readonly #nofollow: boolean;

  constructor(context: RenderContext, page: PageIds, source: SourceFile, nofollow: boolean) {
    this.#context = context;
    this.#page = page;
    this.#reader = new LinkReader(context, source);
    this.#file = source.file;
    this.#nofollow = nofollow;
  }

  link(written: Link, writeLabel: (label: readonly Node[]) => string): string {
    const { destination, isReversed } = this.#read(written);
    const link = isReversed ? { ...written, ...written.reversed } : written;
    const shown = writeLabel(link.children) || `<span data-generated>${escapeHtml(link.target)}</span>`;
    if (destination.kind === 'nowhere') return shown;
    if (destination.kind === 'unknown-prefix') {
      const message = `"${destination.prefix}:" is neither an interwiki prefix nor a known kind of URL. Define it under "interwiki", or write [[ for a plain bracket.`;
      this.#report(link, 'unknown-interwiki', message);
      const written = link.labelled ? `${titleText(link.children)}|${link.target}` : link.target;
      return `<span data-problem>[${escapeHtml(written)}]</span>`;
    }
    // An annotated link names a kind of entity, which need not have a page, so none is asked for.
    if (destination.kind === 'missing') return this.#missing(link.properties ? {} : link, destination, shown);
    if (!link.neverImage && this.#isImage(link.target, destination)) return this.#linkedImage(link, destination);
    return this.#anchor(destination, shown, link);
  }

  image(image: Image, inLink: boolean): string {
    const { destination } = this.#read({ ...image, target: image.source });
    if (destination.kind === 'file' || destination.kind === 'external' || destination.kind === 'interwiki') {
      return tag('img', { ...image.attributes, src: this.#href(destination, image), alt: image.alt });
    }
    // The rest of a `data:` address is the image itself.
    const name = image.source.replace(/^(data:[^;,]*).*/is, '$1');
    return this.#missing(image, { name, isFile: true }, escapeHtml(image.alt || name), inLink ? 'span' : 'a');
  }

  /** HTML that an author typed, with its addresses resolved like those of any link or image. */
  rawHtml(html: RawHtml): string {
    return replaceUrls(html, ({ target, line }) => {
      const at = { line, ...(html.page !== undefined && { page: html.page }) };
      const { destination } = this.#read({ ...at, target });
      if (destination.kind === 'missing') this.#missing(at, destination, '');
      if (destination.kind === 'missing' || destination.kind === 'nowhere') return undefined;
      return destination.kind === 'unknown-prefix' ? target : this.#href(destination, at);
    });
  }

  footnote({ role, name, label, isNumbered, page = this.#context.page }: Footnote): string {
    const id = `ref-${page}-${name}`.replace(/\s/g, '_');
    const shown = `[${escapeHtml(label)}]`;
    if (role === 'definition')
      return tag(
        'a',
        { class: 'footnote', id: this.#page.id(id), 'data-generated': isNumbered ? '' : undefined },
        shown,
      );
    return tag(
      'a',
      { class: 'footnoteref', href: `#${this.#context.menu?.idPrefix ?? ''}${encodeURI(id.toWellFormed())}` },
      shown,
    );
  }

  /** The `rel` for a link to `url`. */
  rel(url: string | undefined, own: string | undefined): string | undefined {
    return this.#nofollow && url && /^(?:[\w+.-]+:|\/\/)/.test(url) ? `${own ?? ''} nofollow`.trim() : own;
  }

  #read(link: Written & Placed): FollowedLink {
    const reading = this.#reader.read(link);
    const { destination } = reading;
    if ('rivals' in destination) {
      const chosen =
        destination.kind === 'page' ? destination.page.name : inFolder(destination.file.page, destination.file.name);
      const message = `This link leads to "${chosen}", but could just as well mean "${destination.rivals?.join('" or "')}". Write more of the path.`;
      this.#report(link, 'ambiguous-link', message);
    }
    return reading;
  }

  #isImage(target: string, destination: Destination): boolean {
    if (destination.kind !== 'file' && destination.kind !== 'external' && destination.kind !== 'interwiki')
      return false;
    const name = (destination.kind === 'interwiki' ? destination.url : target).toLowerCase();
    return this.#context.settings.links.inlineImages.some((pattern) => matchesGlob(pattern, name));
  }

  /** A label that is a URL or a page's name makes the image a link to it. */
  #linkedImage(link: Link, destination: Reachable): string {
    const alt = titleText(link.children);
    const { class: classes = '', style, title } = link.attributes ?? {};
    const image = tag('img', {
      class: `inline ${classes}`.trim(),
      src: this.#href(destination, link),
      alt,
      style,
      title,
    });
    if (!link.labelled) return image;
    const page = isExternal(alt) ? undefined : this.#context.wiki.resolve(alt);
    if (page) return this.#anchor({ kind: 'page', page }, image, {});
    return isExternal(alt) ? this.#anchor({ kind: 'external', url: alt }, image, {}) : image;
  }

  #anchor(destination: Reachable, label: string, link: Placed & { attributes?: Attributes }): string {
    const href = this.#href(destination, link);
    const kind = CLASSES[destination.kind];
    if (destination.kind === 'page' && !link.attributes)
      return `<a class="${kind}" href="${escapeHtml(href)}">${label}</a>`;
    if (!isSafeUrl(href)) return label;
    const own = link.attributes ?? {};
    const isRenamed = destination.kind === 'file' && !isPublishedAsIs(destination.file);
    const attributes: Attributes = {
      ...own,
      class: own.class ? `${kind} ${own.class}` : kind,
      href,
      id: own.id ? this.#page.id(own.id) : undefined,
      rel: this.rel(href, own.rel),
      download: isRenamed ? destination.file.name : undefined,
    };
    return tag('a', attributes, label);
  }

  #href(destination: Reachable, at: Placed): string {
    const { root } = this.#context;
    switch (destination.kind) {
      case 'page': {
        const { page, section, id } = destination;
        if (section) return `${root}${page.url}#${this.#sectionId(page.name, section, at)}`;
        return id ? `${root}${page.url}#${id}` : root + page.url;
      }
      case 'jump':
        return `#${this.#sectionId(at.page ?? this.#context.page, destination.section, at)}`;
      case 'file':
        return root + destination.file.url + (destination.id ? `#${encodeURI(destination.id.toWellFormed())}` : '');
      case 'site':
        return root + destination.url;
      default:
        return destination.url.replace(/[\s"<>]/g, encodeURIComponent);
    }
  }

  #sectionId(page: string, section: string, at: Placed): string {
    const { id, isDead } = sectionIdOf(page, section, this.#page.ids, this.#context);
    if (!isDead) return id;
    const message = `The page "${page}" has no heading "${section}". Correct the link, or add the heading.`;
    this.#report(at, 'dead-section', message, `${page}#${section}`);
    return id;
  }

  #missing(at: Placed, { name, isFile }: { name: string; isFile: boolean }, label: string, tagName = 'a'): string {
    const [code, what] = isFile
      ? ['dead-attachment', this.#context.settings.links.naming === 'paths' ? 'file' : 'attachment']
      : ['dead-link', 'page'];
    this.#report(at, code, `There is no ${what} "${name}", or the audience may not view it.`, name);
    // A release may have had the page, and the browser then makes this a link to it.
    const target = !isFile && this.#context.settings.releases.length > 0 ? ` data-missing="${escapeHtml(name)}"` : '';
    return `<${tagName} class="createpage"${target}>${label}</${tagName}>`;
  }

  /** What a plugin made has no line, and inserted text is reported with its own page. */
  #report({ line, page }: Placed, code: string, message: string, subject?: string): void {
    if (line === undefined || page !== undefined) return;
    const problem = warning(code, this.#file, message, line);
    this.#context.report(subject === undefined ? problem : { ...problem, subject });
  }
}

function isPublishedAsIs({ name, url }: FileRef): boolean {
  const extension = (file: string): string => /\.\w+$/.exec(file)?.[0] ?? '';
  return extension(name) === extension(url);
}
