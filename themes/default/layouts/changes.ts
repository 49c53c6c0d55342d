import type { ChangesModel, Kit, RecentChange } from '../../../src/render/theme/models.ts';
import { append } from '../../../src/support/collections.ts';
import { type Html, html } from '../../../src/support/html.ts';
import { localMinute } from '../../../src/support/time-zone.ts';
import { listing } from './listing.ts';
import { authorOf, pageLink } from './parts.ts';

export function changes(model: ChangesModel, kit: Kit): Html {
  const { t, root, site } = kit;
  const days = new Map<string | null, Html[]>();
  for (const change of model.changes) {
    const [day = null, clock] = change.date === null ? [] : localMinute(change.date, site.timeZone).split(' ');
    append(days, day, row(change, clock, kit));
  }
  const items = Array.from(days, ([day, rows]) => {
    const heading = day === null ? t('Date unknown') : html`<time>${day}</time>`;
    return html`<div class="listing-day"><h2>${heading}</h2><ul>${rows}</ul></div>\n`;
  });
  const feed = site.urls.feed !== null && html` <a href="${root}${site.urls.feed}">${t('Atom feed')}</a>`;
  const sentence =
    site.timeZone === 'UTC'
      ? t('The latest change to each page, newest first. Times are in UTC.')
      : t('The latest change to each page, newest first. Times are in the time zone {0}.', site.timeZone);
  const lead = [sentence, feed];
  return listing({ title: t('Recent changes'), lead, items, paging: model.paging }, kit);
}

function row(change: RecentChange, clock: string | undefined, kit: Kit): Html {
  const { author, date, note, diffUrl } = change;
  const time = date !== null && html`<time datetime="${new Date(date).toISOString().slice(0, 16)}Z">${clock}</time>`;
  const who = author !== null && html` ${authorOf(author, kit)}`;
  const why = note !== null && html` <span dir="auto">${note}</span>`;
  const diff = diffUrl !== null && html`<a href="${kit.root}${diffUrl}">${kit.t('Changes')}</a>`;
  return html`<li>${time}<div>${pageLink(change, kit)}${who}${why}</div>${diff}</li>\n`;
}
