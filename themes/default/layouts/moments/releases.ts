import type { Kit } from '../../../../src/render/theme/models.ts';
import type {
  ChangedPage,
  ReleasedTextModel,
  ReleaseModel,
  ReleasesModel,
} from '../../../../src/render/theme/moment-models.ts';
import { type Html, type HtmlValue, html } from '../../../../src/support/html.ts';
import { rendering } from '../history/version.ts';
import { dateOf, filled } from '../parts.ts';
import { changeCounts, changedPages } from './changed-pages.ts';
import { releaseId, releaseLink } from './release-links.ts';

/** The lists of older releases are folded. */
const OPEN_RELEASES = 3;

export function releases({ releases, unreleased }: ReleasesModel, kit: Kit): Html {
  const { t, site } = kit;
  kit.use('history');
  kit.use('moments');
  kit.use('release-list');
  const [newest] = releases;
  const limits =
    site.hasCompactHistory &&
    html`<p class="notice">${t('This site keeps old versions as source only, so it cannot show the pages of a release, or rendered diffs.')}</p>`;
  const pending =
    newest &&
    unreleased.length > 0 &&
    html`<section class="release"><header><h2>${t('Not released yet')}</h2>${compareLink({ from: newest.name }, kit)}</header>
      ${list(unreleased, true, kit)}</section>`;
  const content = html`<h1>${t('Releases')}</h1>${limits}${!newest && html`<p class="muted">${t('None')}</p>`}
    <div id="releases">${pending}${releases.map((each, at) => release(each, at < OPEN_RELEASES, kit))}</div>`;
  return kit.layouts.shell({ title: t('Releases'), content }, kit);
}

function release({ name, date, previous, pageCount, changes }: ReleaseModel, isOpen: boolean, kit: Kit): Html {
  const { t, root, site } = kit;
  const canBrowse = site.urls.whatChanged !== null && !site.hasCompactHistory && pageCount > 0;
  const browse =
    canBrowse &&
    html`<a href="${root}${site.urls.front}?${`${new URLSearchParams({ release: name })}`}">${t('Read this release')}</a>`;
  const nothing = previous === null ? t('Pages: {0}', pageCount) : t('No page changed.');
  return html`<section class="release" id="${releaseId(name)}"><header><h2 dir="auto">${name}</h2>${dateOf(date, kit)}
    ${browse}${previous !== null && compareLink({ from: previous, to: name }, kit)}</header>
    ${changes.length > 0 ? list(changes, isOpen, kit) : html`<p class="muted">${nothing}</p>`}</section>`;
}

function list(changes: readonly ChangedPage[], isOpen: boolean, kit: Kit): Html {
  return html`<details${isOpen && html` open`}><summary>${changeCounts(changes, kit)}</summary>${changedPages(changes, kit)}</details>`;
}

function compareLink(moments: Record<string, string>, { t, root, site }: Kit): HtmlValue {
  const query = `${new URLSearchParams(moments)}`;
  return (
    site.urls.whatChanged !== null && html` <a href="${root}${site.urls.whatChanged}?${query}">${t('Compare')}</a>`
  );
}

/** Laid out as a version is, so that the same styles show either within a release. */
export function releasedText({ title, release, currentUrl, body, source }: ReleasedTextModel, kit: Kit): Html {
  const { t, root } = kit;
  kit.use('history');
  const today =
    currentUrl === null
      ? t('The page has since been removed.')
      : html`<a href="${root}${currentUrl}">${t('Read the current version')}</a>`;
  const content = html`<header class="page-heading"><h1><bdi>${title}</bdi></h1></header>
    <div class="version-banner outdated"><p><b>${filled(t('You are reading release {0}.'), releaseLink(release, kit))}</b> ${today}</p></div>
    ${rendering(body, kit)}
    <h2 class="version-part" id="source">${t('Source')}</h2>
    <pre class="version-source"><code>${source}</code></pre>`;
  return kit.layouts.shell({ title: `${title} (${release})`, content }, kit);
}
