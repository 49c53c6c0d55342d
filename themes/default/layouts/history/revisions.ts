// The pieces about one version that the history layouts share.

import type { CommitLink, Kit, PageHeader, VersionRef, VersionRow } from '../../../../src/render/theme/models.ts';
import { type Html, html } from '../../../../src/support/html.ts';
import { authorOf, dateOf, filled } from '../parts.ts';

/** As in MediaWiki, a change of this many bytes is set in bold. */
const LARGE_CHANGE = 500;
const SHORT_ID = 7;
/** Not in `other/project#123`, which is another repository's. */
const ISSUE_NUMBER = /(?<![\w/&])#([1-9]\d*)\b/;

export function byline(version: VersionRef, kit: Kit): Html {
  return html`${authorLink(version, kit)} &middot; ${dateOf(version.date, kit)}`;
}

/** A commit's short id, as a link if the repository's address is known. */
export function commitId({ id, url }: CommitLink, { t }: Pick<Kit, 't'>): Html {
  const short = html`<code class="commit-id" title="${t('Commit {0}', id)}">${id.slice(0, SHORT_ID)}</code>`;
  return url === null ? short : html`<a href="${url}">${short}</a>`;
}

/** A change note. In a commit's subject, `#123` links to that issue or pull request. */
export function noteText({ note, commit }: Pick<VersionRef, 'note' | 'commit'>): Html {
  const issuesUrl = commit?.issuesUrl;
  if (!issuesUrl || note === null) return html`${note}`;
  const link = (number: string): Html => html`<a class="issue-link" href="${issuesUrl}${number}">#${number}</a>`;
  return html`${note.split(ISSUE_NUMBER).map((piece, at) => (at % 2 === 0 ? piece : link(piece)))}`;
}

/** Names the versions that a merge brought together. */
export function mergeOf(parents: readonly (Html | number)[], { t }: Kit): Html {
  const others = parents.slice(0, -1).map((parent, at) => html`${at > 0 && ', '}${parent}`);
  return filled(t('Merge of versions {0} and {1}'), html`${others}`, html`${parents.at(-1)}`);
}

/** The author's name, as a link to their changes if the site has such a page. */
export function authorLink({ author, authorUrl }: Pick<VersionRef, 'author' | 'authorUrl'>, kit: Kit): Html {
  return authorUrl === null ? authorOf(author, kit) : html`<bdi><a href="${kit.root}${authorUrl}">${author}</a></bdi>`;
}

/** By how many bytes a change made a text longer or shorter. */
export function sizeChangeOf(bytes: number, { t }: Pick<Kit, 't'>): Html {
  const [kind, sign] = bytes === 0 ? ['', '±'] : bytes > 0 ? [' grew', '+'] : [' shrank', '−'];
  const large = Math.abs(bytes) >= LARGE_CHANGE && ' large';
  return html` <small class="size-change${kind}${large}" title="${t('Bytes')}">${sign}${Math.abs(bytes)}</small>`;
}

/** The author's change note, and a label if the version is a merge or has the same text as an earlier one. */
export function noteOf(row: VersionRow, kit: Kit): Html {
  const { note, revertsTo, parents } = row;
  const labels = [
    parents.length > 1 && mergeOf(parents, kit),
    revertsTo !== null && kit.t('Same as version {0}', revertsTo),
  ];
  const shown = labels.map((label) => label && html`<span class="version-label">${label}</span> `);
  return html`${shown}${note !== null && html`<bdi>${noteText(row)}</bdi>`}`;
}

/** The compare page's address, and the value of `page` that names this page there. Null in a theme without scripts. */
export function comparePlace({ apiUrl }: PageHeader, { root, site }: Kit): { url: string; slug: string } | null {
  if (apiUrl === null || site.urls.compare === null) return null;
  return { url: root + site.urls.compare, slug: apiUrl.slice('api/pages/'.length, -'.json'.length) };
}
