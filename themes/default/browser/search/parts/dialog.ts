import { keep, recall } from '../../site/shared/session.ts';
import { siteUrl, t } from '../../site/shared/site.ts';
import { searchAsTyped } from './live.ts';
import type { Listing } from './source.ts';
import { linksOf, make, queryField } from './view.ts';

/** Each costs a request, and with their sections these fill the dialog. */
const PAGES_SHOWN = 5;
/** One host may serve several sites. */
const LAST_QUERY = `search ${siteUrl('')}`;

/** Adds the dialog to the page, and returns the function that opens it. Focus stays in its field, a combobox. */
export function createDialog(): (typed: string, isEntered: boolean) => void {
  const list = make('div', { id: 'search-options', class: 'search-list', role: 'listbox', 'aria-label': t('Results') });
  const field = queryField({
    role: 'combobox',
    'aria-autocomplete': 'list',
    'aria-controls': list.id,
    enterkeyhint: 'go',
  });
  const close = make('button', { type: 'button', class: 'search-close' }, t('Close'));
  const status = make('p', { class: 'search-status', role: 'status' });
  const bar = make('div', { class: 'search-bar' }, field, close);
  const dialog = make('dialog', { class: 'search-dialog', 'aria-label': t('Search') }, bar, status, list, keyHints());
  let options: HTMLAnchorElement[] = [];
  let selected: HTMLAnchorElement | undefined;

  function select(option: HTMLAnchorElement | undefined): void {
    selected?.setAttribute('aria-selected', 'false');
    selected = option;
    option?.setAttribute('aria-selected', 'true');
    if (option) field.setAttribute('aria-activedescendant', option.id);
    else field.removeAttribute('aria-activedescendant');
  }

  function show(listing: Listing): void {
    keep(LAST_QUERY, listing.query);
    options = listing.results.flatMap(linksOf);
    if (listing.total + listing.unchecked > 0) options.push(linkToResultsPage(listing));
    options.forEach((option, at) => {
      Object.assign(option, { id: `search-option-${at}`, role: 'option', ariaSelected: 'false', tabIndex: -1 });
      option.addEventListener('mousemove', () => select(option));
    });
    list.replaceChildren(...options);
    list.hidden = options.length === 0;
    list.scrollTop = 0;
    field.ariaExpanded = String(options.length > 0);
    select(options[0]);
  }

  const update = searchAsTyped({ field, status, list, countFor: () => PAGES_SHOWN, show });

  /** Enter may come before the results do. */
  async function follow(inNewTab: boolean): Promise<void> {
    await update();
    if (!selected || !dialog.open) return;
    if (inNewTab) window.open(selected.href, '_blank', 'noopener');
    else selected.click();
  }

  field.addEventListener('keydown', (event) => {
    if (event.isComposing) return;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      const next = (selected ? options.indexOf(selected) : 0) + (event.key === 'ArrowDown' ? 1 : -1);
      select(options.at(next % options.length));
      selected?.scrollIntoView({ block: 'nearest' });
    } else if (event.key === 'Enter') {
      void follow(event.ctrlKey || event.metaKey);
    }
  });
  dialog.addEventListener('click', ({ target, ctrlKey, metaKey, shiftKey }) => {
    // A result may be a section of this very page, which the dialog would hide. The backdrop counts as the dialog.
    const followsLink = target instanceof Element && target.closest('a') && !(ctrlKey || metaKey || shiftKey);
    if (followsLink || target === dialog || target === close) dialog.close();
  });
  document.body.append(dialog);
  field.value = recall(LAST_QUERY) ?? '';

  return (typed, isEntered) => {
    if (!dialog.open) dialog.showModal();
    if (typed !== '') field.value = typed;
    field.focus();
    // The last query is kept, but typing replaces it.
    if (typed === '') field.select();
    void (isEntered ? follow(false) : update());
  };
}

function linkToResultsPage({ query, total, unchecked }: Listing): HTMLAnchorElement {
  const href = `${siteUrl('special/search.html')}?${new URLSearchParams({ q: query })}`;
  const link = (label: string): HTMLAnchorElement => make('a', { class: 'search-all', href }, label);
  if (unchecked > 0) return link(t('Look for more results'));
  return link(total > PAGES_SHOWN ? t('See all {0} results', total) : t('Show these results as a page'));
}

function keyHints(): HTMLElement {
  const hint = (keys: string[], action: string): HTMLElement =>
    make('span', {}, ...keys.map((key) => make('kbd', {}, key)), action);
  const hints = [hint(['↑', '↓'], t('to choose')), hint(['Enter'], t('to open')), hint(['Esc'], t('to close'))];
  return make('p', { class: 'search-keys', 'aria-hidden': 'true' }, ...hints);
}
