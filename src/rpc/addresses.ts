import { encodeName } from '../markup/names.ts';
import type { Encoding } from '../support/encoding.ts';
import { RequestFailed } from './failure.ts';
import type { WebPage } from './web-page.ts';

/** What JSPWiki's templates put for the name in `wikiPageUrl`, their pattern of a page's address. */
const ANY_PAGE = '%23%24%25';
const DOT_SEGMENT = /(?:^|\/)\.\.?(?:\/|$)/;

export interface WikiLocation {
  /** Where the wiki may be, with a final slash. The likeliest comes first. */
  readonly bases: readonly [URL, ...URL[]];
  /** The endpoint, if the address named one. */
  readonly endpoint: string | undefined;
}

/** Reads the address of a wiki, of one of its pages or of an endpoint. */
export function locate(url: URL): WikiLocation {
  const [, path = '', endpoint] = /^(.*?)(?:\/(RPC[2U])\/*|\/\w+\.jsp|\/)?$/.exec(url.pathname) ?? [];
  // A page's short address is `wiki/Name`, but a wiki may itself live under such a path.
  const abovePage = path.replace(/\/wiki\/[^/]+$/, '');
  const folder = (at: string): URL => new URL(`${url.origin}${at}/`);
  return { bases: abovePage === path ? [folder(path)] : [folder(path), folder(abovePage)], endpoint };
}

/** An address that is fit to print. A servlet container may write the session's id after a semicolon. */
export function withoutSecrets({ protocol, host, pathname }: URL): string {
  return `${protocol}//${host}${pathname.replace(/;.*/, '')}`;
}

/** A redirect that only moves the wiki, or adds a session's id, keeps the last part of the path and the page's name. */
export function isSamePage(asked: URL, answered: URL): boolean {
  const ending = ({ pathname, searchParams }: URL): string =>
    `${pathname.replace(/;.*/, '').split('/').at(-1)} ${searchParams.get('page')}`;
  return ending(asked) === ending(answered);
}

/** The addresses of a wiki's web pages, written as its own links write them. All are below its base. */
export class WikiAddresses {
  /** The wiki's own links lead outside the base, which may then be the address of a page and not of the wiki. */
  readonly leaveBase: boolean;
  readonly #base: URL;
  readonly #encoding: Encoding;
  /** Such as `wiki/`, if the wiki uses short addresses. */
  readonly #shortPrefix: string | undefined;

  /** `sample` is any page of the wiki. */
  constructor(base: URL, sample?: WebPage) {
    const pattern = sample?.resolve(sample.meta('wikiPageUrl'))?.pathname ?? '';
    const isShort = pattern.startsWith(base.pathname) && pattern.endsWith(ANY_PAGE);
    this.leaveBase = pattern !== '' && !pattern.startsWith(base.pathname);
    this.#base = base;
    this.#encoding = sample?.encoding ?? 'UTF-8';
    this.#shortPrefix = isShort ? pattern.slice(base.pathname.length, -ANY_PAGE.length) : undefined;
  }

  /** The address that visitors use, which a servlet container may guard by itself. */
  page(name: string): URL {
    if (this.#shortPrefix === undefined || DOT_SEGMENT.test(name)) return this.jsp('Wiki.jsp', name);
    return new URL(this.#base.href + this.#shortPrefix + this.#encoded(name));
  }

  jsp(file: 'Wiki.jsp' | 'PageInfo.jsp' | 'Upload.jsp', name: string, moreParameters = ''): URL {
    return new URL(`${file}?page=${this.#encoded(name)}${moreParameters}`, this.#base);
  }

  /** `href` is the server's own link to it, if there is one. Behind a proxy, that may name another host. */
  attachment(page: string, attachment: string, href = ''): URL {
    const given = href !== '' && URL.canParse(href, this.#base.href) ? new URL(href, this.#base) : undefined;
    if (given?.origin === this.#base.origin) return given;
    const name = `${page}/${attachment}`;
    if (DOT_SEGMENT.test(name)) throw new RequestFailed('unusable', 'no address can hold its name');
    return new URL(`attach/${this.#encoded(name)}`, this.#base);
  }

  #encoded(name: string): string {
    return encodeName(name, this.#encoding).replaceAll('+', '%20').replaceAll('%2F', '/');
  }
}
