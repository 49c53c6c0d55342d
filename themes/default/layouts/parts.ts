// The pieces that several layouts share.

import type { AttachmentModel, FileVersion, Kit, Named, PageHeader } from '../../../src/render/theme/models.ts';
import { type Html, html } from '../../../src/support/html.ts';
import { localMinute } from '../../../src/support/time-zone.ts';
import type { Translate } from '../../../src/support/translate.ts';

const CURRENT = html` aria-current="page"`;

/** A page's title, and the tabs between its views. */
export function pageHeading(page: PageHeader, active: 'page' | 'history' | 'lines', kit: Kit): Html {
  const { root, t } = kit;
  const tab = (view: typeof active, url: string | null, label: string): Html | false =>
    url !== null && html`<a href="${root}${url}"${view === active && CURRENT}>${label}</a>`;
  const tabs = page.infoUrl !== null && [
    tab('page', page.url, t('Page')),
    tab('history', page.infoUrl, t('History')),
    tab('lines', page.blameUrl, t('Line by line')),
  ];
  const edit = page.editUrl !== null && html`<a class="page-edit" href="${page.editUrl}">${t('Edit this page')}</a>`;
  const views = (tabs || edit) && html`<nav class="page-views" aria-label="${t('Page views')}">${tabs}${edit}</nav>`;
  return html`<header class="page-heading"><h1><bdi>${page.title}</bdi></h1>${views}</header>`;
}

/** Dates are in the site's time zone, and in digits, which read the same in every language. */
export function dateOf(date: number | null, kit: Kit): Html {
  if (date === null) return html`<span class="muted">${kit.t('date unknown')}</span>`;
  const { timeZone } = kit.site;
  const minute = new Date(date).toISOString().slice(0, 16);
  const local = timeZone === 'UTC' ? minute.replace('T', ' ') : localMinute(date, timeZone);
  return html`<time datetime="${minute}Z" title="${timeZone}">${local}</time>`;
}

export function authorOf(author: string | null, kit: Kit): Html {
  return author === null ? html`<span class="muted">${kit.t('unknown author')}</span>` : html`<bdi>${author}</bdi>`;
}

/** The point is part of each phrase, since many languages write a comma. */
export function sizeOf(bytes: number, t: Translate): string {
  const digitsIn = (unit: number): string[] => (bytes / unit).toFixed(1).split('.');
  if (bytes < 1000) return t('{0} B', bytes);
  if (bytes < 999_950) return t('{0}.{1} kB', ...digitsIn(1e3));
  return bytes < 999_950_000 ? t('{0}.{1} MB', ...digitsIn(1e6)) : t('{0}.{1} GB', ...digitsIn(1e9));
}

export function pageLink(page: Named, kit: Kit): Html {
  return html`<a href="${kit.root}${page.url}" dir="auto">${page.title}</a>`;
}

export function pageList(pages: readonly Named[], kit: Kit): Html {
  return html`<ul class="page-list">${pages.map((page) => html`<li>${pageLink(page, kit)}</li>`)}</ul>`;
}

/** A link to one version of an attachment. */
export function fileLink(attachment: AttachmentModel, file: FileVersion, label: string, kit: Kit): Html {
  const download = attachment.downloadAs !== null && html` download="${attachment.downloadAs}"`;
  return html`<a href="${kit.root}${file.url}"${download} dir="auto">${label}</a>`;
}

/** Every attachment, each followed by its older versions. */
export function attachmentTable(attachments: readonly AttachmentModel[], kit: Kit): Html {
  const { t } = kit;
  const labels = [t('File'), t('Version'), t('Size'), t('Date'), t('Author'), t('Change note')];
  return html`<div class="attachment-table"><table>
    <thead><tr>${labels.map((label) => html`<th scope="col">${label}</th>`)}</tr></thead>
    ${attachments.map((attachment) => html`<tbody>${attachmentRows(attachment, kit)}</tbody>`)}
  </table></div>`;
}

function attachmentRows(attachment: AttachmentModel, kit: Kit): Html[] {
  return attachment.versions.toReversed().map((file) => {
    const label = file.version === attachment.version ? attachment.name : kit.t('Version {0}', file.version);
    return html`<tr><th scope="row">${fileLink(attachment, file, label, kit)}</th>
      <td>${file.version}</td><td>${sizeOf(file.size, kit.t)}</td><td>${dateOf(file.date, kit)}</td>
      <td>${authorOf(file.author, kit)}</td><td dir="auto">${file.note}</td></tr>`;
  });
}

/** Puts markup into a translated phrase that still holds its `{0}`, `{1}` and so on. */
export function filled(phrase: string, ...values: Html[]): Html {
  const pieces = phrase.split(/\{(\d)\}/);
  return html`${pieces.map((piece, at) => (at % 2 === 0 ? piece : values[Number(piece)]))}`;
}

/** To be said wherever a page is shown to have no links. */
export function whatIsNotCounted({ t }: Kit): string {
  return t('Links that queries and plugins make are not counted.');
}
