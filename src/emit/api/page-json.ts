import type { Settings } from '../../config/settings.ts';
import { isoDate } from '../../support/dates.ts';
import { digest } from '../../support/hash.ts';
import { titleOf } from '../../wiki/naming/namings.ts';
import { urls } from '../../wiki/urls.ts';
import type { EmitContext, Emitter } from '../emitter.ts';
import { infoModel } from '../history/history-table.ts';
import type { PublishedPage } from '../pages/published-page.ts';
import type { Version } from '../pages/published-versions.ts';

/** Beyond this many characters a page's JSON is written in pieces, as it may not fit one string. */
const LONGEST_PIECE = 1 << 24;

/** A page's file under `api/`, with its links, attachments and the text of every version. */
export const emitPageJson: Emitter<PublishedPage> = (page, context) => [
  {
    url: urls.api(page.slug),
    cacheKey: digest(page.historyFingerprint + JSON.stringify(page.attachments.models)),
    render() {
      // In the compact format, the browser draws the page's history from this.
      const history = context.settings.historyFormat === 'compact' ? infoModel(page, context) : undefined;
      const opening = `${JSON.stringify({ ...describePage(page, context), history }).slice(0, -1)},"versions":[`;
      const versions = page.versions.map(
        (version, at) => (at > 0 ? ',' : '') + JSON.stringify(describeVersion(version, context.settings)),
      );
      const pieces = [opening, ...versions, ']}\n'];
      return pieces.reduce((length, piece) => length + piece.length, 0) < LONGEST_PIECE ? pieces.join('') : pieces;
    },
  },
];

function describePage({ name, header, attachments }: PublishedPage, context: EmitContext): object {
  const { wiki, settings } = context;
  const { pages, missing, attachments: files, external } = wiki.links(name);
  const typed = (type: string) => (page: string) => ({ page, type });
  return {
    name,
    ...(settings.markup.hasPageMetadata && { title: titleOf(name, context) }),
    url: header.url,
    links: [...[...pages, ...missing, ...files].map(typed('local')), ...external.map(typed('external'))],
    backlinks: wiki.backlinks(name),
    attachments: attachments.models.map(({ name, url, version, versions }) => ({
      name,
      url,
      version,
      versions: versions.map(({ version, author, date, note, size, url }) => ({
        version,
        author,
        lastModified: isoDate(date),
        changeNote: note,
        size,
        url,
      })),
    })),
  };
}

function describeVersion({ row, text }: Version, { history }: Settings): object {
  const { version, author, date, note, size, url, commit, parents } = row;
  const ofGit = history === 'git' && {
    commit: commit?.id ?? null,
    parent: parents[0] ?? null,
    otherParents: parents.slice(1),
  };
  return { version, author, lastModified: isoDate(date), changeNote: note, size, url, ...ofGit, text };
}
