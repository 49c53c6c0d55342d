// Fills special/compare.html?page=<slug>&from=1&to=3&view=split, and keeps that address in step with the choice.
import { type Html, html } from '../../../../src/support/html.ts';
import { restorePlace } from '../site/shared/session.ts';
import { siteUrl, t } from '../site/shared/site.ts';
import { historyUrl, isSlug } from './parts/api.ts';
import { type Choice, choiceForm, comparison, viewsOf } from './parts/comparison.ts';
import { fetchHistory, type PageHistory } from './parts/page-history.ts';
import { renderedDiff } from './parts/rendered/diff.ts';

async function start(frame: HTMLElement): Promise<void> {
  const query = new URLSearchParams(location.search);
  const slug = query.get('page') ?? '';
  const say = (message: string, link?: Html): void => {
    frame.innerHTML = html`<p class="notice" role="status">${message} ${link}</p>`.markup;
  };
  if (!isSlug(slug)) return say(t('This address names no page. Open a page’s history and choose two versions there.'));
  if (location.protocol === 'file:') {
    return say(
      t(
        'Comparing needs a web server, and this site was opened from a folder. Each version still shows its own changes.',
      ),
      historyLink(`history/${slug}/index.html`),
    );
  }
  const page = await fetchHistory(slug, frame.hasAttribute('data-compact'));
  const choice = page && choiceOf(page, query);
  if (!page || !choice) return say(t('The versions of “{0}” could not be loaded. There may be no such page.', slug));
  show(frame, page, choice, query);
}

/** By default, the newest change. The same stands in for a version that the page does not have. */
function choiceOf(page: PageHistory, query: URLSearchParams): Choice | null {
  const { versions } = page;
  const asked = (key: string) => versions.find(({ version }) => String(version) === query.get(key));
  const to = asked('to') ?? versions.at(-1);
  if (!to) return null;
  const parent =
    to.parent === undefined
      ? versions[versions.indexOf(to) - 1]
      : versions.find(({ version }) => version === to.parent);
  const from = asked('from') ?? parent ?? to;
  const view = query.get('view') ?? (matchMedia('(min-width: 60rem)').matches ? 'split' : 'unified');
  return { from, to, view: viewsOf(page).find((offered) => offered === view) ?? 'unified' };
}

function show(frame: HTMLElement, page: PageHistory, choice: Choice, query: URLSearchParams): void {
  const listUrl = historyUrl(page);
  const unknown = (['from', 'to'] as const).find(
    (key) => query.get(key) && query.get(key) !== `${choice[key].version}`,
  );
  const warning =
    unknown && html`<p class="notice">${t('This page has no version {0}.', query.get(unknown) ?? '')}</p>`;
  document.title = `${titleOf(page)} · ${document.title}`;
  frame.innerHTML = html`<p><b><a href="${siteUrl(page.url)}" dir="auto">${titleOf(page)}</a></b>
    ${listUrl !== null && html`· ${historyLink(listUrl)}`}</p>${choiceForm(page, choice)}`.markup;
  void draw(frame.appendChild(document.createElement('div')), page, choice, warning).then(restorePlace);

  frame.addEventListener('change', () => {
    for (const select of frame.querySelectorAll('select')) query.set(select.name, select.value);
    history.replaceState(null, '', `?${query}`);
    // Each choice gets an element of its own, so that a diff that arrives late cannot land under a later one.
    const result = document.createElement('div');
    frame.lastElementChild?.replaceWith(result);
    void draw(result, page, choiceOf(page, query) ?? choice);
  });
}

async function draw(result: Element, page: PageHistory, choice: Choice, warning?: Html): Promise<void> {
  const { from, to, view } = choice;
  const texts = await page.textsOf([from.version, to.version]);
  const [fromText = '', toText = ''] = [texts?.get(from.version), texts?.get(to.version)];
  const failure = t('The versions of “{0}” could not be loaded. There may be no such page.', titleOf(page));
  result.innerHTML =
    html`${warning}${texts ? comparison(choice, fromText, toText) : html`<p class="notice">${failure}</p>`}`.markup;
  if (view === 'rendered' && fromText !== toText) result.append(await renderedDiff(siteUrl(from.url), siteUrl(to.url)));
}

function titleOf({ title, name }: PageHistory): string {
  return title ?? name;
}

function historyLink(url: string): Html {
  return html`<a href="${siteUrl(url)}">${t('History')}</a>`;
}

const frame = document.getElementById('compare');
if (frame) void start(frame);
