// The elements that the dialog and the results page share. Text only ever enters them as text nodes.
import type { Marked } from '../../../../src/search/client/highlight.ts';
import type { Passage, Result } from '../../../../src/search/client/result.ts';
import { siteUrl, t } from '../shared/site.ts';

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function queryField(attributes: Readonly<Record<string, string>>): HTMLInputElement {
  return make('input', {
    name: 'q',
    dir: 'auto',
    'aria-label': t('Search'),
    placeholder: t('Search this wiki'),
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
    maxlength: '200',
    ...attributes,
  });
}

function span(className: string, text: Marked): HTMLElement {
  const pieces = text.map((piece, at) => (at % 2 === 1 ? make('mark', {}, piece) : piece));
  return make('span', { class: className, dir: 'auto' }, ...pieces);
}

function link(className: string, passage: Passage, labels: HTMLElement[]): HTMLAnchorElement {
  if (passage.heading) labels.push(span('search-heading', passage.heading));
  const label = make('span', { class: 'search-label' }, ...labels.flatMap((part) => [part, ' ']));
  return make('a', { class: className, href: siteUrl(passage.url) }, label, span('search-excerpt', passage.excerpt));
}

/** One link for the page, then one for each further section of it that matches. */
export function linksOf({ title, alias, passages: [best, ...others] }: Result): HTMLAnchorElement[] {
  const names = [span('search-title', title)];
  if (alias) names.push(span('search-alias', alias));
  return [link('search-hit', best, names), ...others.map((passage) => link('search-hit search-section', passage, []))];
}
