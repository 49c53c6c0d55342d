import type { Settings } from '../config/settings.ts';
import { cleanLink, normalForm } from '../markup/names.ts';
import { isExternal, isNewerScheme } from '../markup/urls.ts';
import { decodeFileName } from '../repository/layouts/jspwiki-files.ts';
import { historyUrls } from './history-urls.ts';
import { urls } from './urls.ts';
import type { FileRef, PageRef, WikiQuestions } from './view.ts';

/** What a link's target turns out to be. `rivals` are other pages or files that it could mean just as well. */
export type Destination =
  | {
      readonly kind: 'page';
      readonly page: PageRef;
      readonly section?: string;
      readonly id?: string;
      readonly rivals?: readonly string[];
    }
  | { readonly kind: 'file'; readonly file: FileRef; readonly id?: string; readonly rivals?: readonly string[] }
  | { readonly kind: 'external' | 'interwiki'; readonly url: string }
  /** Another page of the site, such as the search. */
  | { readonly kind: 'site'; readonly url: string }
  /** A place on the page being shown. */
  | { readonly kind: 'jump'; readonly section: string }
  | { readonly kind: 'missing'; readonly name: string; readonly isFile: boolean }
  | { readonly kind: 'unknown-prefix'; readonly prefix: string }
  /** Something that only a running wiki can do, such as logging in. */
  | { readonly kind: 'nowhere' };

type Lookups = Pick<WikiQuestions, 'resolve' | 'file' | 'attachments'>;

const NOWHERE: Destination = { kind: 'nowhere' };

export function leadsSomewhere({ kind }: Destination): boolean {
  return kind !== 'missing' && kind !== 'unknown-prefix' && kind !== 'nowhere';
}

/** Reads a link's target as JSPWiki does. `page` is the page whose attachments a bare file name can mean. */
export function destinationOf(target: string, page: string, wiki: Lookups, settings: Settings): Destination {
  if (target.includes(':')) return withColon(target, wiki, settings);
  if (target.startsWith('#')) return { kind: 'jump', section: target.slice(1) };
  const isPath = target.includes('/');
  const file = isPath ? wiki.file(target) : fileNamed(target, wiki.attachments(page));
  if (file) return { kind: 'file', file };
  if (isPath && settings.links.names === 'jspwiki') return { kind: 'missing', name: target, isFile: true };

  const hash = target.indexOf('#');
  const name = hash < 0 ? target : target.slice(0, hash);
  const whole = hash < 0 ? undefined : wiki.resolve(target);
  if (whole && normalForm(whole.name) === normalForm(target)) return { kind: 'page', page: whole };
  const found = wiki.resolve(name);
  if (found)
    return hash < 0 ? { kind: 'page', page: found } : { kind: 'page', page: found, section: target.slice(hash + 1) };

  const cleaned = cleanLink(name);
  const special =
    settings.links.specialPages.get(cleaned) ?? settings.links.specialPages.get(cleaned.replaceAll(' ', ''));
  if (special !== undefined) return atAddress(special, 'external', wiki, settings);
  const isFile = name.includes('/') || /\.[a-z][a-z\d]{1,3}$/i.test(name);
  return { kind: 'missing', name: isFile || cleaned === '' ? name : cleaned, isFile };
}

function fileNamed(target: string, files: readonly FileRef[]): FileRef | undefined {
  if (files.length === 0) return undefined;
  const wanted = target.normalize('NFC');
  return files.find(({ name }) => name === wanted);
}

function withColon(target: string, wiki: Lookups, settings: Settings): Destination {
  if (isExternal(target)) return atAddress(target, 'external', wiki, settings);
  const prefix = target.slice(0, target.indexOf(':'));
  const template = settings.links.interwiki.get(prefix);
  if (template !== undefined) {
    return atAddress(template.split('%s').join(target.slice(prefix.length + 1)), 'interwiki', wiki, settings);
  }
  const page = wiki.resolve(target);
  if (page) return { kind: 'page', page };
  const hash = target.indexOf('#');
  const withSection = hash > 0 ? wiki.resolve(target.slice(0, hash)) : undefined;
  if (withSection) return { kind: 'page', page: withSection, section: target.slice(hash + 1) };
  const file = target.includes('/') ? wiki.file(target) : undefined;
  if (file) return { kind: 'file', file };
  return isNewerScheme(prefix) ? { kind: 'external', url: target } : { kind: 'unknown-prefix', prefix };
}

/** A URL leads elsewhere unless it is relative to the old wiki, or starts with one of its former addresses. */
function atAddress(url: string, kind: 'external' | 'interwiki', wiki: Lookups, settings: Settings): Destination {
  if (!/^[a-z][\w+.-]*:/i.test(url)) return onOldWiki(url, wiki, settings) ?? NOWHERE;
  const withoutScheme = (address: string): string => address.replace(/^https?:/, '');
  for (const former of settings.links.formerUrls.map(withoutScheme)) {
    const address = withoutScheme(url);
    const local = `${address}/`.startsWith(former) && onOldWiki(address.slice(former.length), wiki, settings);
    if (local) return local;
  }
  return { kind, url };
}

/** Where a URL such as `Wiki.jsp?page=X` or `attach/X/y.png` leads on the site, if anywhere. */
function onOldWiki(url: string, wiki: Lookups, settings: Settings): Destination | undefined {
  const [, path = '', query = '', id] = /^([^?#]*)(?:\?([^#]*))?(?:#(.+))?/s.exec(url) ?? [];
  const decode = (encoded: string): string => decodeFileName(encoded, settings.markup.encoding).text;
  const [, folder, inPath] = /^(wiki|attach)\/(.*)$/s.exec(path) ?? [];
  const name = decode(inPath || (/(?:^|&(?:amp;)?)page=([^&]*)/.exec(query)?.[1] ?? ''));
  const action = folder ?? path;

  if (action === 'Search.jsp' || action === 'FindPage.jsp') {
    return { kind: 'site', url: settings.theme === 'plain' ? urls.index() : urls.search };
  }
  if (action === 'attach') {
    const file = wiki.file(name);
    return file && { kind: 'file', file };
  }
  if (!['', 'wiki', 'Wiki.jsp', 'PageInfo.jsp', 'Diff.jsp'].includes(action)) return undefined;
  const page = wiki.resolve(name || settings.site.frontPage);
  if (!page) return name === '' ? { kind: 'site', url: urls.front } : undefined;
  const wantsHistory = /^(?:PageInfo|Diff)/.test(action) || /\b(?:version=\d|do=(?:PageInfo|Diff))/.test(query);
  const history = wantsHistory && historyUrls(settings);
  if (history) return { kind: 'site', url: history.info(page.slug) };
  return id === undefined ? { kind: 'page', page } : { kind: 'page', page, id };
}
