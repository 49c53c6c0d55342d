// The elements that the dialog and the results page share. Text only ever enters them as text nodes.
import type { Marked } from '../../../../../src/search/searching/highlight.ts';
import { LONGEST_QUERY } from '../../../../../src/search/searching/parser.ts';
import type { Passage, Result } from '../../../../../src/search/searching/result.ts';
import { siteUrl, t } from '../../site/shared/site.ts';
import { PHRASE_PARAMETER } from './parameter.ts';

const MOST_MISSING_WORDS = 6;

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
    maxlength: String(LONGEST_QUERY),
    ...attributes,
  });
}

function span(className: string, text: Marked): HTMLElement {
  const pieces = text.map((piece, at) => (at % 2 === 1 ? make('mark', {}, piece) : piece));
  return make('span', { class: className, dir: 'auto' }, ...pieces);
}

function addressOf({ url, phrase }: Passage): string {
  const address = new URL(siteUrl(url));
  if (phrase !== null) address.searchParams.set(PHRASE_PARAMETER, phrase);
  return address.href;
}

function link(className: string, passage: Passage, labels: HTMLElement[]): HTMLAnchorElement {
  if (passage.heading) labels.push(span('search-heading', passage.heading));
  const label = make('span', { class: 'search-label' }, ...labels.flatMap((part) => [part, ' ']));
  return make('a', { class: className, href: addressOf(passage) }, label, span('search-excerpt', passage.excerpt));
}

/** One link for the page, then one for each further section of it that matches. */
export function linksOf({ title, alias, attachedTo, missingWords, passages }: Result): HTMLAnchorElement[] {
  const [best, ...others] = passages;
  const names = [span('search-title', title)];
  if (alias) names.push(span('search-alias', alias));
  if (attachedTo) names.push(span('search-owner', [t('in {0}', attachedTo)]));
  const first = link(attachedTo === null ? 'search-hit' : 'search-hit search-file', best, names);
  if (missingWords.length > 0) first.append(' ', missing(missingWords));
  return [first, ...others.map((passage) => link('search-hit search-section', passage, []))];
}

function missing(words: readonly string[]): HTMLElement {
  const shown = words.slice(0, MOST_MISSING_WORDS).flatMap((word) => [' ', make('s', {}, word)]);
  return make(
    'span',
    { class: 'search-missing' },
    t('Missing:'),
    ...shown,
    words.length > MOST_MISSING_WORDS ? ' …' : '',
  );
}
