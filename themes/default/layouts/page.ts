import type { OutlineEntry } from '../../../src/render/plugins/plugin.ts';
import type { AliasModel, AttachmentModel, Kit, PageModel, VersionRef } from '../../../src/render/theme/models.ts';
import { type Html, html } from '../../../src/support/html.ts';
import { authorLink } from './history/revisions.ts';
import { releaseLink } from './moments/release-links.ts';
import { previousAndNext } from './navigation.ts';
import { neighbours } from './neighbours.ts';
import { dateOf, fileLink, filled, pageHeading, pageLink, sizeOf } from './parts.ts';

export function page(model: PageModel, kit: Kit): Html {
  const { body } = model;
  kit.use('reading');
  const classes = body.classes !== '' && html` class="${body.classes}"`;
  // Not on a right-to-left site, where a page that happens to start with a Latin word would be turned round.
  const direction = kit.site.direction === 'ltr' && html` dir="auto"`;
  const content = html`<article class="page-article">${pageHeading(model.page, 'page', kit)}
    <div${classes}${direction} data-page-body>${body.html}</div>${previousAndNext(kit)}
    <footer class="page-footer">${[
      lastChange(model, kit),
      aliases(model.aliases, kit),
      attachments(model.attachments, kit),
      neighbours(model, kit),
    ]}</footer></article>`;
  const aside = body.outline.length > 1 ? outline(body.outline, kit) : undefined;
  return kit.layouts.shell({ title: model.page.title, content, aside }, kit);
}

/** What shows for the moment before an alias redirects, and stays where redirects are turned off. */
export function alias({ name, target, header, body }: AliasModel, kit: Kit): Html {
  const content = html`<article class="page-article"><h1><bdi>${name}</bdi></h1>
    <p class="notice">${filled(kit.t('This is another name for {0}.'), pageLink(target, kit))}</p>
    <div data-page-body>${header}${header && body && html`<hr>`}${body}</div></article>`;
  return kit.layouts.shell({ title: name, content }, kit);
}

function outline(entries: readonly OutlineEntry[], { t }: Kit): Html {
  // Authors skip levels freely, so an entry is indented by the rank of its level among those in use.
  const levels = [...new Set(entries.map(({ level }) => level))].sort((a, b) => a - b);
  const items = entries.map(({ level, id, title }) => {
    const depth = levels.indexOf(level);
    const link = html`<a href="#${id}" dir="auto">${title || t('Untitled section')}</a>`;
    return html`<li${depth > 0 && html` data-depth="${depth}"`}>${link}</li>`;
  });
  const label = t('On this page');
  return html`<nav class="page-outline" aria-label="${label}"><h2>${label}</h2><ul>${items}</ul></nav>`;
}

function lastChange({ page, current, firstRelease }: PageModel, kit: Kit): Html {
  const sentence = whoAndWhen(current, kit);
  const version =
    page.infoUrl !== null && html`<a href="${kit.root}${current.url}">${kit.t('Version {0}', current.version)}</a>`;
  const release = firstRelease !== undefined && filled(kit.t('First in release {0}'), releaseLink(firstRelease, kit));
  return html`<p>${sentence}${[version, release].map((part) => part && html` &middot; ${part}`)}</p>`;
}

function whoAndWhen(current: VersionRef, kit: Kit): Html {
  const { author, date } = current;
  const { t } = kit;
  const [who, when] = [authorLink(current, kit), dateOf(date, kit)];
  if (author === null) return filled(t('Last changed: {0}'), when);
  return filled(date === null ? t('Last changed by {0}, {1}') : t('Last changed by {0} on {1}'), who, when);
}

function aliases(names: readonly string[], { t }: Kit): Html | false {
  if (names.length === 0) return false;
  const list = html`${names.map((name, at) => html`${at > 0 && ', '}<bdi>${name}</bdi>`)}`;
  return html`<p>${filled(t('Also known as {0}'), list)}</p>`;
}

function attachments(files: readonly AttachmentModel[], kit: Kit): Html | false {
  if (files.length === 0) return false;
  const items = files.map(
    (file) =>
      html`<li>${fileLink(file, file, file.name, kit)} <bdi class="muted">${sizeOf(file.size, kit.t)}</bdi></li>`,
  );
  return html`<h2>${kit.t('Attachments')}</h2><ul class="page-files">${items}</ul>`;
}
