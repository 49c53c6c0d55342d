// Fills special/compare.html?page=<slug>&from=1&to=3&view=split, and keeps that address in step with the choice.
import { type Html, html } from '../../../src/support/html.ts';
import { fetchJson, historyFolder, type PageDetails } from './history/api.ts';
import { type Choice, choiceForm, comparison } from './history/comparison.ts';
import { siteUrl, t } from './shared/site.ts';

/** Nothing that fits this can lead out of api/pages/. */
const SLUG = /^[\p{L}\p{M}\p{N}][\p{L}\p{M}\p{N}._~-]*$/u;

async function start(frame: HTMLElement): Promise<void> {
  const query = new URLSearchParams(location.search);
  const slug = query.get('page') ?? '';
  const say = (message: string, link?: Html): void => {
    frame.innerHTML = html`<p class="notice" role="status">${message} ${link}</p>`.markup;
  };
  if (!SLUG.test(slug))
    return say(t('This address names no page. Open a page’s history and choose two versions there.'));
  if (location.protocol === 'file:') {
    return say(
      t(
        'Comparing needs a web server, and this site was opened from a folder. Each version still shows its own changes.',
      ),
      historyLink(`history/${slug}/`),
    );
  }
  const page = await fetchJson<PageDetails>(`api/pages/${slug}.json`);
  const choice = page && choiceOf(page, query);
  if (!page || !choice) return say(t('The versions of “{0}” could not be loaded. There may be no such page.', slug));
  show(frame, page, choice, query);
}

/** By default, the newest change. The same stands in for a version that the page does not have. */
function choiceOf({ versions }: PageDetails, query: URLSearchParams): Choice | null {
  const asked = (key: string) => versions.find(({ version }) => String(version) === query.get(key));
  const to = asked('to') ?? versions.at(-1);
  if (!to) return null;
  const from = asked('from') ?? versions[versions.indexOf(to) - 1] ?? to;
  const view = query.get('view') ?? (matchMedia('(min-width: 60rem)').matches ? 'split' : 'unified');
  return { from, to, view: view === 'split' ? 'split' : 'unified' };
}

function show(frame: HTMLElement, page: PageDetails, choice: Choice, query: URLSearchParams): void {
  const folder = historyFolder(page);
  const unknown = (['from', 'to'] as const).find(
    (key) => query.get(key) && query.get(key) !== `${choice[key].version}`,
  );
  const warning =
    unknown && html`<p class="notice">${t('This page has no version {0}.', query.get(unknown) ?? '')}</p>`;
  document.title = `${page.name} · ${document.title}`;
  frame.innerHTML = html`<p><b><a href="${siteUrl(page.url)}" dir="auto">${page.name}</a></b>
    ${folder !== null && html`· ${historyLink(folder)}`}</p>${choiceForm(page, choice)}`.markup;
  const result = frame.appendChild(document.createElement('div'));
  result.innerHTML = html`${warning}${comparison(choice)}`.markup;

  frame.addEventListener('change', () => {
    for (const select of frame.querySelectorAll('select')) query.set(select.name, select.value);
    history.replaceState(null, '', `?${query}`);
    result.innerHTML = comparison(choiceOf(page, query) ?? choice).markup;
  });
}

function historyLink(folder: string): Html {
  return html`<a href="${siteUrl(`${folder}index.html`)}">${t('History')}</a>`;
}

const frame = document.getElementById('compare');
if (frame) void start(frame);
