import type { Syntax } from '../../config/markup-settings.ts';
import type { Settings } from '../../config/settings.ts';
import type { ParsedBlocks } from '../../markup/markdown/parsed-blocks.ts';
import type { ParsedText } from '../../render/body.ts';
import type { VersionRow } from '../../render/theme/models.ts';
import type { StoredPage } from '../../repository/types.ts';
import { parentsAt, withoutVersions } from '../../repository/versions.ts';
import { remember } from '../../support/collections.ts';
import type { RequiredMark } from '../../wiki/access/marks/required-mark.ts';
import { authorUrl, historyUrls } from '../../wiki/history-urls.ts';
import type { PageReleases } from '../../wiki/releases.ts';
import type { Slug } from '../../wiki/urls.ts';
import { commitLink } from '../history/commit-link.ts';
import type { KnownTexts, VersionReader, VersionText } from './version-texts.ts';

/** What a thread is told of a page that it is to publish. */
export interface PageInput {
  readonly stored: StoredPage;
  readonly slug: Slug;
  /** The hash of the current text, as the scan found it. */
  readonly hash: string;
  /** The mark without which an old version is withheld, if there is one. */
  readonly requiredMark?: RequiredMark | undefined;
  readonly releases?: PageReleases | undefined;
  /** What the last run of the page's task found out. */
  readonly knownTexts?: KnownTexts | undefined;
}

export interface Version {
  readonly row: VersionRow;
  /** An old text is read when it is first asked for. */
  readonly text: string;
  readonly syntax: Syntax;
  readonly file: string;
  /** Set if it was committed under another name. */
  readonly formerFile: string | undefined;
  readonly hash: string;
  /** The published versions that it was made from. */
  readonly parents: readonly Version[];
  /** The text that its author started from, which is its parent's unless it is a merge. */
  readonly textBefore: string;
  /** The fingerprint of the text, its syntax, what it includes and the row. */
  readonly fingerprint: string;
  /** An old text takes from `blocks` those that were parsed before. */
  parse(blocks?: ParsedBlocks): ParsedText;
}

/** The versions that the audience may view. `url` is the page's own. */
export function readVersions(input: PageInput, url: string, reader: VersionReader, settings: Settings): Version[] {
  const { current } = input.stored;
  const history = historyUrls(settings);
  const older = history ? input.stored.older : [];
  const texts = new Map<number, VersionText>();
  for (const saved of older) {
    const text = reader.readOlder(saved);
    if (text) texts.set(saved.version, text);
  }
  texts.set(current.version, reader.readCurrent());
  const published = withoutVersions([...older, current], ({ version }) => !texts.has(version));

  const versions = new Map<number, Version>();
  const firstWithText = new Map<string, number>();
  for (const [at, saved] of published.entries()) {
    const { version, author, date, note, syntax, file, formerFile = '' } = saved;
    const own = texts.get(version) as VersionText;
    const { hash, size } = own;
    const parents = parentsAt(published, at).flatMap((parent) => versions.get(parent) ?? []);
    const before = reader.startingTextOf(
      own,
      parents.map(({ row }) => texts.get(row.version) as VersionText),
    );
    const first = remember(firstWithText, hash, () => version);
    const row: VersionRow = {
      version,
      author,
      date,
      note,
      url: history?.version(input.slug, version) ?? url,
      authorUrl: authorUrl(author, settings),
      size,
      revertsTo: first !== version && parents.every((parent) => parent.hash !== hash) ? first : null,
      commit: commitLink(saved.commit, settings),
      parents: parents.map(({ row }) => row.version),
      sizeChange: parents.length > 0 || version === 1 ? size - before.size : null,
    };
    const fingerprint = `${hash} ${syntax} ${formerFile} ${reader.includes?.hash ?? ''} ${JSON.stringify(row)}`;
    versions.set(version, {
      row,
      syntax,
      file,
      formerFile: saved.formerFile,
      hash,
      parents,
      fingerprint,
      parse: own.parse,
      get text() {
        return own.read();
      },
      get textBefore() {
        return before.read();
      },
    });
  }
  return [...versions.values()];
}
