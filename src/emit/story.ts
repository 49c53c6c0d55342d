import type { Settings, Syntax } from '../config/settings.ts';
import { parse } from '../markup/parse.ts';
import { mayHoldRules } from '../markup/rule-text.ts';
import type { ParsedText } from '../render/body.ts';
import type { PageHeader, VersionRow } from '../render/theme/models.ts';
import { readText } from '../repository/texts.ts';
import type { StoredPage, StoredVersion } from '../repository/types.ts';
import { once, remember } from '../support/collections.ts';
import { digest } from '../support/hash.ts';
import { type Packed, unpack } from '../support/packed.ts';
import { ignore, note, type Report, SourceChanged } from '../support/problems.ts';
import { judgeOtherFile, judgeText, type Refusal } from '../wiki/access/rules.ts';
import { type Slug, urls } from '../wiki/urls.ts';
import { type PublishedAttachments, publishAttachments } from './attachments.ts';
import type { Frame } from './frame.ts';

/** A stored page, as a worker is told of it. */
export interface PageFacts {
  readonly stored: Packed<StoredPage>;
  readonly slug: Slug;
  /** Of the current text, as it was scanned. */
  readonly hash: string;
}

export interface Version {
  readonly row: VersionRow;
  readonly text: string;
  readonly syntax: Syntax;
  readonly hash: string;
  /** Of the text, its syntax and the row. */
  readonly fingerprint: string;
  parse(): ParsedText;
}

/** A page with those of its versions that the audience may view. */
export interface Story {
  readonly name: string;
  readonly slug: Slug;
  readonly header: PageHeader;
  /** Oldest first, and `current` last. */
  readonly versions: readonly Version[];
  readonly current: Version;
  readonly attachments: PublishedAttachments;
  readonly attributes: ReadonlyMap<string, string>;
  /** Of the header and the attributes. */
  readonly fingerprint: string;
}

export function readStory(facts: PageFacts, frame: Frame, report: Report): Story {
  const { slug, hash } = facts;
  const stored = unpack(facts.stored);
  const { settings, store } = frame.equipment;
  const hasHistory = settings.history !== 'none';
  const versions: Version[] = [];
  const firstWithText = new Map<string, number>();
  for (const saved of [...(hasHistory ? stored.older : []), stored.current]) {
    const isCurrent = saved === stored.current;
    // The scan has reported on the current text already.
    const text = readText(store, isCurrent ? { file: saved.file } : saved, isCurrent ? ignore : report);
    const textHash = digest(text ?? '');
    if (isCurrent && (text === undefined || textHash !== hash)) throw new SourceChanged(saved.file);
    if (text === undefined) continue;
    const { syntax, file } = saved;
    const parseText = (): ParsedText => ({ text, syntax, file, document: parse(text, { ...settings.markup, syntax }) });
    const refusal = isCurrent ? null : refusalOf(saved, text, parseText, settings);
    if (refusal) {
      const message = `Version ${saved.version} is withheld because ${refusal.reason}.`;
      report(note('withheld-version', file, message, refusal.line ?? undefined));
      continue;
    }

    const first = remember(firstWithText, textHash, () => saved.version);
    const row: VersionRow = {
      version: saved.version,
      author: saved.author,
      date: saved.date,
      note: saved.note,
      url: hasHistory ? urls.version(slug, saved.version) : urls.page(slug),
      size: Buffer.byteLength(text),
      revertsTo: first !== saved.version && versions.at(-1)?.hash !== textHash ? first : null,
    };
    const fingerprint = `${textHash} ${syntax} ${JSON.stringify(row)}`;
    versions.push({ row, text, syntax, hash: textHash, fingerprint, parse: isCurrent ? once(parseText) : parseText });
  }

  const { name } = stored;
  const header: PageHeader = {
    name,
    title: frame.titleOf(name),
    url: urls.page(slug),
    infoUrl: hasHistory ? urls.info(slug) : null,
    blameUrl: versions.length > 1 ? urls.blame(slug) : null,
    apiUrl: hasHistory ? urls.api(slug) : null,
    editUrl: editUrl(settings.site.editUrl, stored),
  };
  return {
    name,
    slug,
    header,
    versions,
    current: versions.at(-1) as Version,
    attachments: publishAttachments(stored.attachments, slug, settings),
    attributes: new Map(stored.attributes),
    fingerprint: JSON.stringify([header, stored.attributes, stored.current.file]),
  };
}

function refusalOf(
  { formerFile }: StoredVersion,
  text: string,
  parseText: () => ParsedText,
  settings: Settings,
): Refusal | null {
  const byName = formerFile && judgeOtherFile(formerFile, settings);
  if (byName) return byName;
  return mayHoldRules(text) ? judgeText(text, parseText().document, settings.privacy.audience).refusal : null;
}

function editUrl(template: string | null, { name, current }: StoredPage): string | null {
  const encode = (text: string): string => encodeURIComponent(text.toWellFormed());
  return template?.replace(/\{(name|file)\}/g, (_, key) => encode(key === 'name' ? name : current.file)) ?? null;
}
