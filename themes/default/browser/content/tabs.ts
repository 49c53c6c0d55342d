import { generate } from '../styles/parts/dom.ts';
import { revealTargets } from '../styles/parts/reveal.ts';
import { chooseLabel, lastChosenOf, onLabel } from './parts/linked-tabs.ts';

interface Tab {
  readonly label: string;
  readonly button: HTMLButtonElement;
  /** More than one where the parser cut a `%%tab-` in two. */
  readonly panes: HTMLElement[];
}

/** Where the browser can, its own search finds text in a closed pane. */
const HIDDEN = 'onbeforematch' in document.body ? 'until-found' : '';

const selectors = new Map<Element, () => void>();
let tabCount = 0;

function enhance(set: HTMLElement): void {
  const tabs = tabsOf(set);
  const [first] = tabs;
  if (!first) return;
  const select = (chosen: Tab): void => {
    for (const tab of tabs) show(tab, tab === chosen);
  };
  const isLinked = set.hasAttribute('data-linked');
  const choose = (tab: Tab): void => {
    if (isLinked) chooseLabel(tab.label, tab.button);
    select(tab);
  };
  for (const [at, tab] of tabs.entries()) {
    if (isLinked) onLabel(tab.label, () => select(tab));
    tab.button.addEventListener('click', () => choose(tab));
    tab.button.addEventListener('keydown', (event) => {
      const next = tabs[placeAfter(event, at, tabs.length) ?? -1];
      if (!next) return;
      event.preventDefault();
      choose(next);
      next.button.focus();
    });
    for (const pane of tab.panes) {
      selectors.set(pane, () => select(tab));
      pane.addEventListener('beforematch', () => select(tab));
    }
  }
  const bar = generate('div', { class: 'wg-tab-bar', role: 'tablist' }, ...tabs.map((tab) => tab.button));
  if (set.matches('.wg-tabs-left, .wg-tabs-right')) bar.setAttribute('aria-orientation', 'vertical');
  [...set.children].find((child) => child.contains(first.panes[0] ?? null))?.before(bar);
  set.classList.add('wg-ready');
  select((isLinked ? lastChosenOf(tabs) : undefined) ?? tabs.find(startsOpen) ?? first);
}

function startsOpen({ panes }: Tab): boolean {
  return panes[0]?.matches('[data-selected], :has(> .active)') ?? false;
}

function tabsOf(set: HTMLElement): Tab[] {
  const tabs: Tab[] = [];
  for (const pane of set.querySelectorAll<HTMLElement>(':scope > .wg-pane, :scope > p > .wg-pane')) {
    const { label } = pane.dataset;
    if (label === undefined) {
      tabs.at(-1)?.panes.push(pane);
      continue;
    }
    const id = `wg-tab-${++tabCount}`;
    pane.id ||= `${id}-pane`;
    pane.setAttribute('aria-labelledby', id);
    const button = generate('button', { type: 'button', role: 'tab', id, 'aria-controls': pane.id }, label);
    tabs.push({ label, button, panes: [pane] });
  }
  return tabs;
}

function show({ button, panes }: Tab, isShown: boolean): void {
  button.setAttribute('aria-selected', String(isShown));
  button.tabIndex = isShown ? 0 : -1;
  for (const pane of panes) {
    if (isShown) pane.removeAttribute('hidden');
    else pane.setAttribute('hidden', HIDDEN);
  }
  // A closed pane keeps an empty box, which must be neither announced nor a stop for the Tab key.
  for (const [name, value] of Object.entries({ role: 'tabpanel', tabindex: '0' })) {
    if (isShown) panes[0]?.setAttribute(name, value);
    else panes[0]?.removeAttribute(name);
  }
}

/** The place of the tab that a key leads to. */
function placeAfter(event: KeyboardEvent, at: number, count: number): number | undefined {
  if (event.altKey || event.ctrlKey || event.metaKey) return undefined;
  const bar = (event.target as Element).parentElement as HTMLElement;
  const right = getComputedStyle(bar).direction === 'rtl' ? -1 : 1;
  const places = new Map([
    ['Home', 0],
    ['End', count - 1],
    ['ArrowRight', at + right],
    ['ArrowLeft', at - right],
  ]);
  if (bar.hasAttribute('aria-orientation')) places.set('ArrowDown', at + 1).set('ArrowUp', at - 1);
  const place = places.get(event.key);
  return place === undefined ? undefined : (place + count) % count;
}

for (const set of document.querySelectorAll<HTMLElement>('.wg-tabs')) enhance(set);

revealTargets((target) => {
  for (let around: Element | null = target; around; around = around.parentElement) selectors.get(around)?.();
});
