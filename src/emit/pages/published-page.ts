import type { Syntax } from '../../config/settings.ts';
import { diffLines } from '../../diff/line-diff.ts';
import type { LineDiff } from '../../diff/types.ts';
import { parse } from '../../markup/parse.ts';
import type { Document } from '../../markup/tree.ts';
import type { ParsedText } from '../../render/body.ts';
import type { PageHeader, VersionRow } from '../../render/theme/models.ts';
import { readText } from '../../repository/texts.ts';
import type { StoredPage, StoredVersion } from '../../repository/types.ts';
import { once, remember } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import { ignore, note, SourceChanged } from '../../support/problems.ts';
import { judgeText, mayBeRefused } from '../../wiki/access/rules.ts';
import { authorUrl, historyUrls } from '../../wiki/history-urls.ts';
import { titleOf } from '../../wiki/naming/namings.ts';
import { rootOf, type Slug, urls } from '../../wiki/urls.ts';
import type { EmitContext } from '../emitter.ts';
import { renderContext } from '../html/body.ts';
import { type PublishedAttachments, publishAttachments } from './attachments.ts';
import { CurrentRendering } from './current-rendering.ts';

/** How many of a page's diffs are kept in memory, since the line view needs them again. */
const MOST_DIFFS_KEPT = 200;
/** How many trees of old versions that were parsed for their access rules are kept until they are rendered. */
const MOST_TREES_KEPT = 20;

/** What a thread is told of a page that it is to publish. */
export interface PageInput {
  readonly stored: StoredPage;
  readonly slug: Slug;
  /** The hash of the current text, as the scan found it. */
  readonly hash: string;
}

export interface Version {
  readonly row: VersionRow;
  readonly text: string;
  readonly syntax: Syntax;
  readonly file: string;
  readonly hash: string;
  /** The fingerprint of the text, its syntax and the row. */
  readonly fingerprint: string;
  parse(): ParsedText;
}

/** A page with those of its versions and attachments that the audience may view. */
export interface PublishedPage {
  readonly name: string;
  readonly slug: Slug;
  readonly header: PageHeader;
  /** Oldest first, and `current` last. */
  readonly versions: readonly Version[];
  readonly current: Version;
  readonly rendering: CurrentRendering;
  readonly attachments: PublishedAttachments;
  /** The sidecar's custom properties. */
  readonly attributes: ReadonlyMap<string, string>;
  /** The fingerprint of the header, the attributes and the file's name. */
  readonly fingerprint: string;
  /** The fingerprint of the header, the attributes and every version. */
  readonly historyFingerprint: string;
  /** The changes that led to `versions[index]`. */
  diffTo(index: number): LineDiff;
}

/** Reads the versions that the audience may view. `currentTree` is the scan's tree of the current text, if it was kept. */
export function publishPage(input: PageInput, context: EmitContext, currentTree?: Document): PublishedPage {
  const { stored, slug } = input;
  const { name } = stored;
  const { settings } = context;
  const history = historyUrls(settings);
  const versions = readVersions(input, context, currentTree);
  const current = versions.at(-1) as Version;
  const header: PageHeader = {
    name,
    title: titleOf(name, context),
    url: urls.page(slug),
    infoUrl: history?.info(slug) ?? null,
    blameUrl: history && versions.length > 1 ? history.blame(slug) : null,
    apiUrl: history && urls.api(slug),
    editUrl: editUrl(settings.site.editUrl, stored),
  };
  const attributes = new Map(stored.attributes);
  const ownContext = { ...renderContext(name, rootOf(header.url), context), properties: attributes };
  const fingerprint = JSON.stringify([header, stored.attributes, stored.current.file]);
  const diffs = new Map<number, LineDiff>();
  return {
    name,
    slug,
    header,
    versions,
    current,
    rendering: new CurrentRendering(current.parse, ownContext, context.shared),
    attachments: publishAttachments(stored.attachments, slug, settings),
    attributes,
    fingerprint,
    historyFingerprint: digest(fingerprint + versions.map((version) => version.fingerprint).join()),
    diffTo(index) {
      const make = (): LineDiff => diffLines(versions[index - 1]?.text ?? '', versions[index]?.text ?? '');
      return index < MOST_DIFFS_KEPT ? remember(diffs, index, make) : make();
    },
  };
}

function readVersions(input: PageInput, { settings, store, report }: EmitContext, currentTree?: Document): Version[] {
  const { stored, slug } = input;
  const history = historyUrls(settings);
  const versions: Version[] = [];
  const firstWithText = new Map<string, number>();
  const add = (saved: StoredVersion, text: string, hash: string, parse: () => ParsedText): void => {
    const { version, author, date, note, syntax, file, formerFile = '' } = saved;
    const first = remember(firstWithText, hash, () => version);
    const row: VersionRow = {
      version,
      author,
      date,
      note,
      url: history?.version(slug, version) ?? urls.page(slug),
      authorUrl: authorUrl(author, settings),
      size: Buffer.byteLength(text),
      revertsTo: first !== version && versions.at(-1)?.hash !== hash ? first : null,
    };
    versions.push({
      row,
      text,
      syntax,
      file,
      hash,
      fingerprint: `${hash} ${syntax} ${formerFile} ${JSON.stringify(row)}`,
      parse,
    });
  };
  const parsed = ({ syntax, file, formerFile }: StoredVersion, text: string, document?: Document): ParsedText => ({
    text,
    syntax,
    file,
    formerFile,
    document: document ?? parse(text, { ...settings.markup, syntax }),
  });

  for (const saved of history ? stored.older : []) {
    const text = readText(store, saved, report);
    if (text === undefined) continue;
    const document = mayBeRefused(text) ? parsed(saved, text).document : undefined;
    const refusal = document && judgeText(text, document, settings.privacy.audience, saved.syntax).refusal;
    if (refusal) {
      const message = `Version ${saved.version} is withheld because ${refusal.reason}.`;
      report(note('withheld-version', saved.file, message, refusal.line ?? undefined));
    } else {
      const kept = versions.length < MOST_TREES_KEPT ? document : undefined;
      add(saved, text, digest(text), () => parsed(saved, text, kept));
    }
  }

  const { current } = stored;
  // The scan has reported this text's problems, and judged its rules, so it must still be the same text.
  const text = readText(store, { file: current.file }, ignore);
  if (text === undefined || digest(text) !== input.hash) throw new SourceChanged(current.file);
  add(
    current,
    text,
    input.hash,
    once(() => parsed(current, text, currentTree)),
  );
  return versions;
}

function editUrl(template: string | null, { name, current }: StoredPage): string | null {
  const encode = (text: string): string => encodeURIComponent(text.toWellFormed());
  return (
    template?.replace(/\{(name|file)\}/g, (_, key) =>
      encode(key === 'name' ? name : current.file).replaceAll('%2F', key === 'file' ? '/' : '%2F'),
    ) ?? null
  );
}
