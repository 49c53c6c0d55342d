import type { ChangesModel, Kit, RecentChange } from '../../../src/render/theme/models.ts';
import { append } from '../../../src/support/collections.ts';
import { type Html, html } from '../../../src/support/html.ts';
import { listing } from './listing.ts';
import { authorOf, pageLink } from './parts.ts';

export function changes(model: ChangesModel, kit: Kit): Html {
  const { t, root, site } = kit;
  const days = new Map<string | null, Html[]>();
  for (const change of model.changes) {
    const moment = change.date === null ? null : new Date(change.date).toISOString();
    append(days, moment?.slice(0, 10) ?? null, row(change, moment, kit));
  }
  const items = Array.from(days, ([day, rows]) => {
    const heading = day === null ? t('Date unknown') : html`<time>${day}</time>`;
    return html`<div class="listing-day"><h2>${heading}</h2><ul>${rows}</ul></div>\n`;
  });
  const feed = site.urls.feed !== null && html` <a href="${root}${site.urls.feed}">${t('Atom feed')}</a>`;
  const lead = [t('The latest change to each page, newest first. Times are in UTC.'), feed];
  return listing({ title: t('Recent changes'), lead, items, paging: model.paging }, kit);
}

function row(change: RecentChange, moment: string | null, kit: Kit): Html {
  const { author, note, diffUrl } = change;
  const time = moment !== null && html`<time datetime="${moment.slice(0, 16)}Z">${moment.slice(11, 16)}</time>`;
  const who = author !== null && html` ${authorOf(author, kit)}`;
  const why = note !== null && html` <span dir="auto">${note}</span>`;
  const diff = diffUrl !== null && html`<a href="${kit.root}${diffUrl}">${kit.t('Changes')}</a>`;
  return html`<li>${time}<div>${pageLink(change, kit)}${who}${why}</div>${diff}</li>\n`;
}
