import type { Kit } from '../../../src/render/theme/models.ts';
import type { ReviewedTextModel, ReviewModel } from '../../../src/render/theme/review-models.ts';
import { type Html, html } from '../../../src/support/html.ts';
import { diffTable, diffTotals } from './history/diff-table.ts';
import { changeCounts, changedPages } from './moments/changed-pages.ts';
import { filled, pageLink } from './parts.ts';

/** A longer list starts folded, so that it does not push the pages off the screen. */
const LONGEST_OPEN_LIST = 8;

/** What would change if the wiki were published as it is. */
export function review(model: ReviewModel, kit: Kit): Html {
  const { since, commit, pages } = model;
  const { t } = kit;
  const base = [since, commit.slice(0, 7)].map((name) => html`<code>${name}</code>`);
  const list =
    pages.length === 0
      ? html`<p class="notice">${t('No published page has changed.')}</p>`
      : html`<div class="change-summary">${changeCounts(pages, kit)}</div>${changedPages(pages, kit)}`;
  const content = html`<h1>${t('Review before publishing')}</h1>
    <p class="muted">${filled(t('Compared with {0}, at commit {1}.'), ...base)}</p>
    ${effects(model, kit)}<div id="review-pages">${list}</div>`;
  return kit.layouts.shell({ title: t('Review before publishing'), content }, kit);
}

/** What a diff of the source does not show. */
function effects(
  { newlyPublic, newFiles, noLongerPublic, lostAddresses, lostAnchors }: ReviewModel,
  kit: Kit,
): Html | false {
  const { t, root } = kit;
  const list = (kind: 'added' | 'removed', title: string, items: readonly Html[]): Html | false =>
    items.length > 0 &&
    html`<details data-kind="${kind}"${items.length <= LONGEST_OPEN_LIST && html` open`}><summary>${title}</summary>
      <ul>${items.map((item) => html`<li>${item}</li>`)}</ul></details>`;
  const counted = (count: number, title: string): Html | false =>
    count > 0 &&
    html`<p data-kind="removed"><b>${title}</b> <span class="muted">${t('Only the terminal shows their names.')}</span></p>`;
  const address = (url: string): Html => html`<code>${url}</code>`;
  const parts = [
    list(
      'added',
      t('Pages that become public: {0}', newlyPublic.length),
      newlyPublic.map((page) => pageLink(page, kit)),
    ),
    list(
      'added',
      t('Files that become public: {0}', newFiles.length),
      newFiles.map((url) => html`<a href="${root}${url}">${address(url)}</a>`),
    ),
    counted(noLongerPublic.pages, t('Pages that stop being public: {0}', noLongerPublic.pages)),
    counted(noLongerPublic.files, t('Files that stop being public: {0}', noLongerPublic.files)),
    list('removed', t('Addresses that disappear: {0}', lostAddresses.length), lostAddresses.map(address)),
    list('removed', t('Anchors that disappear: {0}', lostAnchors.length), lostAnchors.map(address)),
  ].filter(Boolean);
  return parts.length > 0 && html`<div class="review-effects">${parts}</div>`;
}

/** A changed page as it was or as it will be, under the changes to its source. */
export function reviewedText({ page, side, body, hunks, reviewUrl }: ReviewedTextModel, kit: Kit): Html {
  const { t, root } = kit;
  kit.use('history');
  const label = side === 'before' ? t('Before') : t('After');
  const diff =
    hunks.length > 0 &&
    html`<section id="diff"><div class="history-bar"><h2>${t('Changes')}</h2>${diffTotals(hunks, t)}</div>
      ${diffTable(hunks, 'unified', t)}</section>`;
  const content = html`<h1><bdi>${page.title}</bdi></h1>
    <p><a href="${root}${page.url}">${t('Read the current version')}</a> &middot; <a href="${root}${reviewUrl}">${t('All changes')}</a></p>
    ${diff}<h2 class="version-part">${label}</h2>
    <article class="page-article"><div dir="auto" data-page-body>${body.html}</div></article>`;
  return kit.layouts.shell({ title: `${page.title} (${label})`, content }, kit);
}
