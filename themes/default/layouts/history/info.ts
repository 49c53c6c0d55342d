import type { InfoModel, Kit, VersionRow } from '../../../../src/render/theme/models.ts';
import { append } from '../../../../src/support/collections.ts';
import { type Html, html } from '../../../../src/support/html.ts';
import { releaseLink } from '../moments/release-links.ts';
import { attachmentTable, dateOf, filled, pageHeading, pageList, sizeOf, whatIsNotCounted } from '../parts.ts';
import { authorLink, byline, commitId, comparePlace, noteOf, sizeChangeOf } from './revisions.ts';

/** The others are folded away, so that they do not push the versions off a phone's screen. */
const MOST_CONTRIBUTORS = 10;

/** A page's history, and what else is known about it. */
export function info(model: InfoModel, kit: Kit): Html {
  const { page, attachments } = model;
  const { t } = kit;
  kit.use('history');
  const files =
    attachments.length > 0 && html`<h2 id="attachments">${t('Attachments')}</h2>${attachmentTable(attachments, kit)}`;
  const content = html`${pageHeading(page, 'history', kit)}
    ${authors(model.versions, kit)}
    ${contributors(model.versions, kit)}
    <div class="history-bar"><h2>${t('Versions')}</h2>${compareForm(model, kit)}</div>
    ${versionTable(model, kit)}
    ${files}
    ${connections(model, kit)}`;
  return kit.layouts.shell({ title: t('History of {0}', page.title), content }, kit);
}

function authors(versions: readonly VersionRow[], kit: Kit): Html | false {
  const first = versions[0];
  const last = versions.at(-1);
  if (!first || !last) return false;
  // With version 1 deleted or withheld, nothing says who made the page.
  const start = first.version === 1 ? kit.t('Created by {0}') : kit.t('Oldest version by {0}');
  return html`<p class="history-authors"><span>${filled(start, byline(first, kit))}</span>
    <span>${filled(kit.t('Last changed by {0}'), byline(last, kit))}</span></p>`;
}

function compareForm({ page, versions }: InfoModel, kit: Kit): Html | false {
  const place = comparePlace(page, kit);
  if (!place || versions.length < 2) return false;
  const { t } = kit;
  const numbers = versions.map(({ version }) => version).reverse();
  const options = (chosen: number | undefined): Html[] =>
    numbers.map((number) => html`<option${number === chosen && html` selected`}>${number}</option>`);
  return html`<form class="compare-form" action="${place.url}"><input type="hidden" name="page" value="${place.slug}">
    <label>${t('From version')} <select name="from">${options(versions.at(-1)?.parents[0])}</select></label>
    <label>${t('to version')} <select name="to">${options(numbers[0])}</select></label>
    <button type="submit">${t('Compare')}</button></form>`;
}

function versionTable({ versions, firstReleases }: InfoModel, kit: Kit): Html {
  const { t, root } = kit;
  const labels = [t('Version'), t('Date'), t('Author'), t('Size'), t('Change note'), t('Changes')];
  const rows = versions.map((row, at) => {
    const { parents, sizeChange, commit } = row;
    const changes = parents.length > 0 && html`<a href="${root}${row.url}#diff">${t('Changes')}</a>`;
    const [parent] = parents;
    const isBranch = parent !== undefined && parents.length === 1 && parent !== versions[at - 1]?.version;
    const branch = isBranch && html`<span class="version-label">${t('Made from version {0}', parent)}</span> `;
    const release = firstReleases?.[row.version];
    return html`<tr><th scope="row"><a href="${root}${row.url}">${row.version}</a></th>
      <td>${dateOf(row.date, kit)}</td><td>${authorLink(row, kit)}</td>
      <td>${sizeOf(row.size, kit.t)}${changes && sizeChange !== null && sizeChangeOf(sizeChange, kit)}</td>
      <td>${release !== undefined && html`${releaseLink(release, kit)} `}${branch}${noteOf(row, kit)}${commit && html` ${commitId(commit, kit)}`}</td><td>${changes}</td></tr>`;
  });
  return html`<table class="history-table">
    <thead><tr>${labels.map((label) => html`<th scope="col">${label}</th>`)}</tr></thead>
    <tbody>${rows.reverse()}</tbody>
  </table>`;
}

/** Everyone who saved a version, the most active first. */
function contributors(versions: readonly VersionRow[], kit: Kit): Html | false {
  const byAuthor = new Map<string, VersionRow[]>();
  for (const row of versions) if (row.author !== null) append(byAuthor, row.author, row);
  const items = [...byAuthor.values()]
    .sort((a, b) => b.length - a.length)
    .map(
      (rows) => html`<li>${authorLink(rows[0] as VersionRow, kit)} <span class="muted">(${rows.length})</span></li>`,
    );
  if (items.length === 0) return false;
  const list = (some: Html[]): Html => html`<ul class="history-contributors">${some}</ul>`;
  const rest = items.splice(MOST_CONTRIBUTORS);
  const more =
    rest.length > 0 &&
    html`<details><summary>${kit.t('Other contributors: {0}', rest.length)}</summary>${list(rest)}</details>`;
  return html`<h2 id="contributors">${kit.t('Contributors')}</h2>${list(items)}${more}`;
}

function connections({ backlinks, links, missingLinks, aliases }: InfoModel, kit: Kit): Html {
  const { t, root } = kit;
  const none = html`<p class="muted">${t('None')}<br><small>${whatIsNotCounted(kit)}</small></p>`;
  const section = (title: string, list: Html): Html => html`<section><h2>${title}</h2>${list}</section>`;
  const list = (items: readonly Html[]): Html =>
    html`<ul class="page-list">${items.map((item) => html`<li>${item}</li>`)}</ul>`;
  const missing = missingLinks.map((name) => html`<bdi>${name}</bdi>`);
  const otherNames = aliases.map(
    ({ name, infoUrl }) =>
      html`<bdi>${name}</bdi>${infoUrl !== null && html` (<a href="${root}${infoUrl}">${t('its history')}</a>)`}`,
  );
  return html`<div class="history-links">
    ${section(t('Incoming links'), backlinks.length > 0 ? pageList(backlinks, kit) : none)}
    ${section(t('Outgoing links'), links.length > 0 ? pageList(links, kit) : none)}
    ${missing.length > 0 && section(t('Links to missing pages'), list(missing))}
    ${otherNames.length > 0 && section(t('Aliases'), list(otherNames))}
  </div>`;
}
