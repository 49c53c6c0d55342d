import { DomUtils, parseDocument } from 'htmlparser2';
import { decodeBytes } from '../support/decode.ts';
import type { Encoding } from '../support/encoding.ts';
import type { Reply } from './connection.ts';

export type Element = ReturnType<typeof DomUtils.findAll>[number];

/** A page of HTML that a wiki's server sent. */
export class WebPage {
  /** The address that answered. */
  readonly url: URL;
  /** The wiki's encoding, which its addresses are in too. */
  readonly encoding: Encoding;
  readonly #elements: readonly Element[];

  constructor(reply: Reply) {
    this.url = reply.url;
    this.encoding = encodingOf(reply);
    this.#elements = DomUtils.findAll(() => true, parseDocument(decodeBytes(reply.body, this.encoding).text).children);
  }

  /** The page or attachment that it is about. JSPWiki's own templates say so from release 2.6. */
  get pageName(): string | undefined {
    return this.meta('wikiPageName');
  }

  /** A servlet container sends its login form with status 200. A template may also have a small one on every page. */
  get isLoginForm(): boolean {
    const hasPasswordField = this.all('input').some(({ attribs }) => attribs.type?.toLowerCase() === 'password');
    return hasPasswordField && !['view', 'info', 'upload'].includes(this.meta('wikiContext') ?? '');
  }

  all(tag: string): Element[] {
    return this.#elements.filter(({ name }) => name === tag);
  }

  meta(name: string): string | undefined {
    return this.all('meta').find(({ attribs }) => attribs.name === name)?.attribs.content;
  }

  resolve(href: string | undefined): URL | undefined {
    return href !== undefined && URL.canParse(href, this.url.href) ? new URL(href, this.url) : undefined;
  }

  /** A part of an address as text, without the session's id that a container may have added. */
  decode(part: string): string {
    const decodeRun = (run: string): string =>
      decodeBytes(Buffer.from(run.replaceAll('%', ''), 'hex'), this.encoding).text;
    return part.replace(/;jsessionid=[^/?&]*/i, '').replace(/(?:%[\da-f]{2})+/gi, decodeRun);
  }
}

export function encodingOf({ headers }: Reply): Encoding {
  return /charset="?iso-?8859-1\b/i.test(headers.get('content-type') ?? '') ? 'ISO-8859-1' : 'UTF-8';
}

export function within(parent: Element, tag: string): Element[] {
  return DomUtils.getElementsByTagName(tag, parent.children);
}

export function childrenOf({ children }: Element, tag: string): Element[] {
  return DomUtils.getElementsByTagName(tag, children, false);
}

export function classesOf({ attribs }: Element): string[] {
  return attribs.class?.split(/\s+/) ?? [];
}

export function textOf(element: Element | undefined): string {
  return element ? DomUtils.textContent(element).trim() : '';
}
