import type { Settings, Syntax } from '../../config/settings.ts';
import { startingText } from '../../diff/merge.ts';
import type { ParsedBlocks } from '../../markup/markdown/parsed-blocks.ts';
import { parse } from '../../markup/parse.ts';
import type { Document } from '../../markup/tree.ts';
import type { ParsedText } from '../../render/body.ts';
import type { VersionRow } from '../../render/theme/models.ts';
import { readText } from '../../repository/texts.ts';
import type { StoredPage, StoredVersion } from '../../repository/types.ts';
import { parentsAt, withoutVersions } from '../../repository/versions.ts';
import { once, remember } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import { ignore, note, SourceChanged } from '../../support/problems.ts';
import { judgeInsertions, mayInsert } from '../../wiki/access/insertions.ts';
import { readMarks } from '../../wiki/access/marks/marks.ts';
import type { RequiredMark } from '../../wiki/access/marks/required-mark.ts';
import { judgeUnmarked } from '../../wiki/access/marks/required-mark.ts';
import { publishedText } from '../../wiki/access/published-text.ts';
import { judgeText, mayBeRefused } from '../../wiki/access/rules.ts';
import { authorUrl, historyUrls } from '../../wiki/history-urls.ts';
import type { Includes } from '../../wiki/includes/includes.ts';
import { type Slug, urls } from '../../wiki/urls.ts';
import type { EmitContext } from '../emitter.ts';
import { commitLink } from '../history/commit-link.ts';

/** How many trees of old versions that were parsed for their access rules are kept until they are rendered. */
const MOST_TREES_KEPT = 20;

/** What a thread is told of a page that it is to publish. */
export interface PageInput {
  readonly stored: StoredPage;
  readonly slug: Slug;
  /** The hash of the current text, as the scan found it. */
  readonly hash: string;
  /** The mark without which an old version is withheld, if there is one. */
  readonly requiredMark?: RequiredMark | undefined;
}

export interface Version {
  readonly row: VersionRow;
  readonly text: string;
  readonly syntax: Syntax;
  readonly file: string;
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

type VersionText = Pick<Version, 'text' | 'hash' | 'parse'>;

/** Reads the versions that the audience may view. `currentTree` is the scan's tree of the current text, if it was kept. */
export function readVersions(input: PageInput, context: EmitContext, currentTree?: Document): Version[] {
  const { settings } = context;
  const { current } = input.stored;
  const history = historyUrls(settings);
  const older = history ? input.stored.older : [];
  const includes = settings.markup.includes && context.wiki.includes(input.stored.name);
  const texts = readOlderTexts(input, older, context, includes).set(
    current.version,
    readCurrentText(input, context, includes, currentTree),
  );
  const published = withoutVersions([...older, current], ({ version }) => !texts.has(version));

  const versions = new Map<number, Version>();
  const firstWithText = new Map<string, number>();
  for (const [at, saved] of published.entries()) {
    const { version, author, date, note, syntax, file, formerFile = '' } = saved;
    const { text, hash, parse } = texts.get(version) as VersionText;
    const parents = parentsAt(published, at).flatMap((parent) => versions.get(parent) ?? []);
    const textBefore = startingText(
      text,
      parents.map((parent) => parent.text),
    );
    const first = remember(firstWithText, hash, () => version);
    const size = Buffer.byteLength(text);
    const row: VersionRow = {
      version,
      author,
      date,
      note,
      url: history?.version(input.slug, version) ?? urls.page(input.slug),
      authorUrl: authorUrl(author, settings),
      size,
      revertsTo: first !== version && parents.every((parent) => parent.hash !== hash) ? first : null,
      commit: commitLink(saved.commit, settings),
      parents: parents.map(({ row }) => row.version),
      sizeChange: parents.length > 0 || version === 1 ? size - Buffer.byteLength(textBefore) : null,
    };
    const fingerprint = `${hash} ${syntax} ${formerFile} ${includes?.hash ?? ''} ${JSON.stringify(row)}`;
    versions.set(version, { row, text, syntax, file, hash, parents, textBefore, fingerprint, parse });
  }
  return [...versions.values()];
}

/** By version, for those that can be read and whose rules, own or inserted, admit the audience. */
function readOlderTexts(
  { stored, requiredMark }: PageInput,
  older: readonly StoredVersion[],
  { settings, store, wiki, report }: EmitContext,
  includes: Includes | undefined,
): Map<number, VersionText> {
  const texts = new Map<number, VersionText>();
  for (const saved of older) {
    const written = readText(store, saved, report);
    if (written === undefined) continue;
    const document =
      mayBeRefused(written) || mayInsert(written) ? parsed(saved, written, settings).document : undefined;
    const verdict = document && judgeText(written, document, settings.privacy.audience, saved.syntax);
    const refusal =
      verdict?.refusal ??
      (requiredMark && judgeUnmarked(readMarks(written).publish, requiredMark)) ??
      (document &&
        verdict?.rules === 'none' &&
        judgeInsertions(
          { name: stored.name, text: written, document },
          { ...settings.markup, syntax: saved.syntax },
          wiki,
        ));
    if (refusal) {
      const message = `Version ${saved.version} is withheld because ${refusal.reason}.`;
      report(note('withheld-version', saved.file, message, refusal.line ?? undefined));
    } else {
      const text = publishedText(written, saved.syntax, settings);
      const kept = texts.size < MOST_TREES_KEPT && text === written && !includes ? document : undefined;
      texts.set(saved.version, {
        text,
        hash: digest(text),
        parse: (blocks) => parsed(saved, text, settings, includes, kept, blocks),
      });
    }
  }
  return texts;
}

function readCurrentText(
  { stored, hash }: PageInput,
  { settings, store }: EmitContext,
  includes: Includes | undefined,
  tree?: Document,
): VersionText {
  const { file, syntax } = stored.current;
  // The scan has reported this text's problems, and judged its rules, so it must still be the same text.
  const written = readText(store, { file }, ignore);
  if (written === undefined || digest(written) !== hash) throw new SourceChanged(file);
  const text = publishedText(written, syntax, settings);
  // Its links start from where it is today, even if it was committed elsewhere.
  return {
    text,
    hash: text === written ? hash : digest(text),
    parse: once(() => parsed({ file, syntax }, text, settings, includes, tree)),
  };
}

function parsed(
  { syntax, file, formerFile }: Pick<StoredVersion, 'syntax' | 'file' | 'formerFile'>,
  text: string,
  { markup }: Settings,
  includes?: Includes,
  document?: Document,
  parsedBlocks?: ParsedBlocks,
): ParsedText {
  return {
    text,
    syntax,
    file,
    formerFile,
    document: document ?? parse(text, { ...markup, syntax, parsedBlocks }, 1, includes?.parts),
  };
}
