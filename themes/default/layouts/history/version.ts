import type { Body, Kit, VersionModel, VersionRef } from '../../../../src/render/theme/models.ts';
import { type Html, html } from '../../../../src/support/html.ts';
import { filled, pageHeading, sizeOf } from '../parts.ts';
import { diffTable, diffTotals } from './diff-table.ts';
import { byline, commitId, comparePlace, mergeOf, noteOf } from './revisions.ts';

/** In the compact format the browser has only the source of a version. */
type Model = Omit<VersionModel, 'body'> & { readonly body: Body | null };

/** One version: what changed, how it read, and its source. */
export function version(model: Model, kit: Kit): Html {
  const { page, body } = model;
  const { t } = kit;
  kit.use('history');
  const content = html`${pageHeading(page, 'history', kit)}
    ${banner(model, kit)}
    ${changes(model, kit)}
    ${body && rendering(body, kit)}
    <h2 class="version-part" id="source">${t('Source')}</h2>
    <pre class="version-source"><code>${model.source}</code></pre>`;
  return kit.layouts.shell({ title: t('{0}, version {1}', page.title, model.version.version), content }, kit);
}

export function rendering(body: Body, { t, site }: Kit): Html {
  const classes = body.classes !== '' && html` class="${body.classes}"`;
  const direction = site.direction === 'ltr' && html` dir="auto"`;
  return html`<h2 class="version-part">${t('The page in this version')}</h2>
    <article class="page-article"><div${classes}${direction} data-page-body>${body.html}</div></article>`;
}

function banner({ page, version, earlier, next }: Model, kit: Kit): Html {
  const { t, root } = kit;
  const status = next
    ? html`<b>${t('This is version {0}, not the current one.', version.version)}</b>
      <a href="${root}${page.url}">${t('Read the current version')}</a>`
    : html`<b>${t('This is version {0}, the current one.', version.version)}</b>`;
  const step = (to: VersionRef | null, rel: string, label: string): Html | null =>
    to && html`<a class="button" rel="${rel}" href="${root}${to.url}">${label}</a>`;
  const steps =
    (earlier || next) &&
    html`<nav aria-label="${t('Versions')}">${step(earlier, 'prev', t('Previous'))}${step(next, 'next', t('Next'))}</nav>`;
  const commit = version.commit && html` &middot; ${commitId(version.commit, kit)}`;
  return html`<div class="version-banner${next && ' outdated'}"><p>${status}</p>
    <div><p>${byline(version, kit)} &middot; ${sizeOf(version.size, kit.t)}${commit}<span>${noteOf(version, kit)}</span></p>${steps}</div></div>`;
}

function changes(model: Model, kit: Kit): Html {
  const { previous, parents, earlier, hunks } = model;
  const { t } = kit;
  if (!previous) return html`<p class="muted" id="diff">${t('There is no earlier version to compare with.')}</p>`;
  if (parents.length > 1) return changesOfMerge(model, kit);
  // The button for the previous version does not lead to a parent on another branch.
  const parent = previous.version === earlier?.version ? html`${previous.version}` : versionLink(previous, kit);
  const title = html`<h2>${filled(t('Changes since version {0}'), parent)}</h2>`;
  if (hunks.length === 0) {
    return html`<section id="diff"><div class="history-bar">${title}</div><p class="muted">${t('The text is the same.')}</p></section>`;
  }
  kit.use('version');
  const url = compareUrl(previous, model, kit);
  const split = url && html`<a href="${`${url}&view=split`}">${t('Side by side')}</a>`;
  return html`<section id="diff"><div class="history-bar">${title}${diffTotals(hunks, t)}${split}</div>
    ${diffTable(hunks, 'unified', t)}</section>`;
}

function changesOfMerge(model: Model, kit: Kit): Html {
  const { parents, hunks } = model;
  const { t } = kit;
  const title = mergeOf(
    parents.map((parent) => versionLink(parent, kit)),
    kit,
  );
  const comparisons = parents.map((parent) => {
    const url = compareUrl(parent, model, kit);
    return url && html` <a href="${url}">${t('Changes since version {0}', parent.version)}</a>`;
  });
  const hasOwn = hunks.length > 0;
  const lead = hasOwn
    ? t('These are the changes that the merge itself made.')
    : t('The merge made no changes of its own.');
  return html`<section id="diff"><div class="history-bar"><h2>${title}</h2>${hasOwn && diffTotals(hunks, t)}</div>
    <p class="merge-lead"><span class="muted">${lead}</span>${comparisons}</p>${hasOwn && diffTable(hunks, 'unified', t)}</section>`;
}

function versionLink({ url, version }: VersionRef, { root }: Kit): Html {
  return html`<a href="${root}${url}">${version}</a>`;
}

function compareUrl(from: VersionRef, { page, version }: Model, kit: Kit): string | null {
  const place = comparePlace(page, kit);
  return place && `${place.url}?page=${place.slug}&from=${from.version}&to=${version.version}`;
}
