// On a site with releases, every page loads this. It adds the switcher, and shows the release that `?release=` names.
import { html } from '../../../../src/support/html.ts';
import { siteUrl, t } from '../site/shared/site.ts';
import { loadReleaseNames, loadTimeline } from './parts/data.ts';
import { pageFinder, ReleaseView } from './parts/release-view.ts';

async function start(): Promise<void> {
  const asked = new URLSearchParams(location.search).get('release');
  const [names, timeline] = await Promise.all([loadReleaseNames(), asked === null ? undefined : loadTimeline()]);
  const release = timeline?.releases.find(({ name }) => name === asked)?.name;
  if (timeline && release) new ReleaseView(timeline, release).show();
  else if (asked !== null) {
    delete document.documentElement.dataset.release;
    const notice = html`<p class="notice" role="status">${t('There is no release “{0}”.', asked)}</p>`;
    document.getElementById('site-content')?.insertAdjacentHTML('afterbegin', notice.markup);
  }
  if (names.length > 0) addSwitcher(names, release ?? '');
}

function addSwitcher(names: readonly string[], shown: string): void {
  const select = Object.assign(document.createElement('select'), {
    className: 'release-switcher',
    ariaLabel: t('Releases'),
  });
  select.append(new Option(t('Latest'), ''), ...names.toReversed().map((name) => new Option(name, name)));
  select.value = shown;
  select.addEventListener('change', () => void switchTo(select.value));
  // The back button may bring the page back as it was left.
  addEventListener('pageshow', () => {
    select.value = shown;
  });
  // An owner's shell may have no such header.
  const brand = document.querySelector('.site-header > .site-brand');
  if (brand) brand.after(select);
  else (document.getElementById('site-content') ?? document.body).prepend(select);
}

async function switchTo(release: string): Promise<void> {
  const timeline = await loadTimeline();
  if (!timeline) return;
  const page = pageFinder(timeline)(location);
  const url = release === '' ? siteUrl(page?.url ?? 'index.html') : new ReleaseView(timeline, release).urlOf(page);
  location.assign(url + (page ? location.hash : ''));
}

void start();
