import { digest } from '../support/hash.ts';
import { urls } from '../wiki/urls.ts';
import type { WikiView } from '../wiki/view.ts';
import type { Output } from './emitter.ts';
import type { Story, Version } from './story.ts';

const FORMAT = 1;
/** Beyond this many characters a page's JSON is written in pieces, as it may not fit one string. */
const LONGEST_PIECE = 1 << 24;

export const isoDate = (date: number | null): string | null => (date === null ? null : new Date(date).toISOString());

export function apiIndexOutput(): Output {
  return {
    url: urls.apiIndex,
    source: '',
    render(wiki) {
      const byName = new Map(wiki.changes().map((page) => [page.name, page]));
      const pages = wiki
        .pageNames()
        .flatMap((name) => byName.get(name) ?? [])
        .map(({ name, slug, url, version, author, date }) => ({
          name,
          url,
          api: urls.api(slug),
          version,
          author,
          lastModified: isoDate(date),
        }));
      const aliases = wiki.allAliases().map(({ name, url, target }) => ({ name, url, target }));
      return `${JSON.stringify({ format: FORMAT, pages, aliases })}\n`;
    },
  };
}

export function apiPageOutput(story: Story): Output {
  const { versions, attachments } = story;
  return {
    url: urls.api(story.slug),
    source: digest(
      story.fingerprint + versions.map(({ fingerprint }) => fingerprint).join() + JSON.stringify(attachments.models),
    ),
    render(wiki) {
      const opening = `${JSON.stringify(describePage(story, wiki)).slice(0, -1)},"versions":[`;
      const pieces = [
        opening,
        ...versions.map((version, at) => (at > 0 ? ',' : '') + JSON.stringify(describeVersion(version))),
        ']}\n',
      ];
      return pieces.reduce((length, piece) => length + piece.length, 0) < LONGEST_PIECE ? pieces.join('') : pieces;
    },
  };
}

function describePage({ name, header, attachments }: Story, wiki: WikiView): object {
  const { pages, missing, attachments: files, external } = wiki.links(name);
  const typed = (type: string) => (page: string) => ({ page, type });
  return {
    name,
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

function describeVersion({ row: { version, author, date, note, size, url }, text }: Version): object {
  return { version, author, lastModified: isoDate(date), changeNote: note, size, url, text };
}
