import { readSettingsFile } from '../config/settings-file.ts';
import { encodeName } from '../markup/names.ts';
import { cleanText, decodeBytes } from '../support/decode.ts';
import { WikigenError } from '../support/problems.ts';

/** What `pull` found that the server does not show. It has no leading dot, because many copies leave such files out. */
export const PULL_RECORD_FILE = 'wikigen.withheld';
/** What `pull` needs for its next run. */
export const PULL_STATE_FILE = '.wikigen-pull';

/**
 * Why a copied page or attachment is withheld.
 * - `refused`: the server refuses it to an anonymous visitor.
 * - `unchecked`: the server's answer to such a visitor did not tell.
 * - `outdated`: it was refused, and has changed since it was copied, so the copy may lack its rules.
 * - `gone`: the server no longer has it.
 */
export type PullFinding = (typeof FINDINGS)[number];

export interface PageFinding {
  readonly finding: PullFinding;
  /** Null for the page itself. */
  readonly attachment: string | null;
}

/** A line of the record. Its names are the server's. */
export interface PullRecordEntry extends PageFinding {
  readonly page: string;
}

const FINDINGS = ['refused', 'unchecked', 'outdated', 'gone'] as const;
const REASONS: Readonly<Record<PullFinding, string>> = {
  refused: 'the server refuses it to visitors',
  unchecked: 'it is not clear whether the server shows it to visitors',
  outdated: 'the server refuses it, and this copy may be older than its rules',
  gone: 'it is no longer on the server',
};
const FORMAT = 1;
const HEADER = `# What the server does not show, and builds therefore withhold. Written by \`wikigen pull\`. Keep it with the pages.
# Each line: refused, unchecked, outdated or gone, and then page or page/attachment.
format ${FORMAT}
`;
const ENTRY = /^(\w+)\s+([^\s/]+)(?:\/(\S+))?$/;

/** Completes "It is withheld because…". */
export function reasonFor(finding: PullFinding): string {
  return `${REASONS[finding]}, as ${PULL_RECORD_FILE} records`;
}

/** The entries in the order of the file. A line that cannot be read may have withheld something, so it throws. */
export function readPullRecord(path: string): PullRecordEntry[] {
  const lines = cleanText(decodeBytes(readSettingsFile(path), 'UTF-8').text)
    .split('\n')
    .map((text, index) => ({ text: text.trim(), number: index + 1 }))
    .filter(({ text }) => text !== '' && !text.startsWith('#'));
  const [first, ...rest] = lines;
  const format = Number(/^format (\d+)$/.exec(first?.text ?? '')?.[1]);
  if (format > FORMAT) {
    const message = `This file has format ${format}, and this wikigen reads format ${FORMAT}. Upgrade wikigen.`;
    throw new WikigenError('newer-format', path, message, first?.number);
  }
  if (format !== FORMAT) throw damaged(path, first?.number ?? 1);
  return rest.map(({ text, number }) => {
    const entry = parseEntry(text);
    if (entry) return entry;
    throw damaged(path, number);
  });
}

export function formatPullRecord(entries: Iterable<PullRecordEntry>): string {
  return HEADER + Array.from(entries, formatPullRecordEntry).sort().join('');
}

export function formatPullRecordEntry({ finding, page, attachment }: PullRecordEntry): string {
  return `${finding} ${encodeName(page)}${attachment === null ? '' : `/${encodeName(attachment)}`}\n`;
}

function parseEntry(line: string): PullRecordEntry | undefined {
  const [, word, page, attachment] = ENTRY.exec(line) ?? [];
  const finding = FINDINGS.find((known) => known === word);
  if (!finding || page === undefined) return undefined;
  const decode = (name: string): string => decodeURIComponent(name.replaceAll('+', ' '));
  try {
    return { finding, page: decode(page), attachment: attachment === undefined ? null : decode(attachment) };
  } catch {
    return undefined;
  }
}

function damaged(path: string, line: number): WikigenError {
  const message =
    'This line is damaged, so it is not known what the server keeps back. Restore the file, or delete it and pull again.';
  return new WikigenError('bad-pull-record', path, message, line);
}
