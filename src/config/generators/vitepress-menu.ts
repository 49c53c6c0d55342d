import { posix } from 'node:path';
import { decodeTarget } from '../../support/percent-escapes.ts';
import { OTHER_PAGES, WEB_ADDRESS } from '../navigation.ts';
import type { NavItem } from '../site-settings.ts';
import { CODE, listOf, type Mapping, mappingOf, textOf } from './files/values.ts';

/**
 * The menu of a `themeConfig`. Several sidebars become sections, which take their titles from the navigation bar.
 * `fileOf` gives the path of the file that is served at an address.
 */
export function sidebarOf({ sidebar, nav }: Mapping, fileOf: (address: string) => string): NavItem[] {
  const itemsOf = (value: unknown, base: string): NavItem[] => {
    // The pages that code would have listed are among the others.
    if (value === CODE) return [{ title: undefined, target: OTHER_PAGES }];
    if (Array.isArray(value)) return value.flatMap((item) => itemsOf(item, base));
    const { text, link, items, base: own } = mappingOf(value);
    const [title, start, written] = [
      textOf(text)
        ?.replace(/<[^>]*>/g, '')
        .trim(),
      textOf(own) ?? base,
      textOf(link),
    ];
    const page = written && (WEB_ADDRESS.test(written) ? written : fileOf(markdownPath(start + written)));
    if (items === undefined) return page ? [{ title, target: page }] : [];
    return title || page ? [{ title, page, target: itemsOf(items, start) }] : itemsOf(items, start);
  };
  if (Array.isArray(sidebar)) return itemsOf(sidebar, '');
  const sections = Object.entries(mappingOf(sidebar)).map(([start, items]) => ({
    title: sectionTitle(start, nav),
    target: itemsOf(items, ''),
  }));
  return sections.length === 1 ? (sections[0]?.target ?? []) : sections;
}

/** `/guide/` gives `guide/index.md`, and `/guide/a.html#b` gives `guide/a.md#b`. */
function markdownPath(link: string): string {
  const [path = '', ...fragment] = link.split('#');
  const stem = posix.join(
    '.',
    decodeTarget(path)
      .replace(/\/$/, '/index')
      .replace(/\.(?:html|md)$/, ''),
  );
  return [`${stem}.md`, ...fragment].join('#');
}

function sectionTitle(start: string, nav: unknown): string {
  const entry = listOf(nav)
    .map(mappingOf)
    .find(({ link }) => start !== '/' && textOf(link)?.startsWith(start));
  return textOf(entry?.text) ?? (posix.basename(start) || 'docs').replace(/^./, (letter) => letter.toUpperCase());
}
