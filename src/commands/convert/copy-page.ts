import { isUtf8 } from 'node:buffer';
import { dirname } from 'node:path/posix';
import type { Settings } from '../../config/settings.ts';
import { protectEntities } from '../../repository/entities.ts';
import type { Folder } from '../../repository/folder.ts';
import { preferredSpelling } from '../../repository/layouts/entries.ts';
import { ATTACHMENT_SIDECAR, HISTORY_FOLDER, HISTORY_SIDECAR } from '../../repository/layouts/jspwiki-files.ts';
import { PageReader } from '../../repository/page.ts';
import { contentHash } from '../../repository/pinned-dates.ts';
import { readText, type TextStore } from '../../repository/texts.ts';
import type { PageLocation, Pin, StoredAttachment, StoredPage } from '../../repository/types.ts';
import { cleanText } from '../../support/decode.ts';
import type { Encoding } from '../../support/encoding.ts';
import { type Report, WikigenError } from '../../support/problems.ts';
import { parseProperties } from '../../support/properties.ts';
import { parseBoilerplate } from '../../wiki/boilerplate.ts';
import type { Destination } from './destination.ts';
import { convertText } from './page.ts';
import { formatProperties, type Property } from './properties.ts';

export interface Job {
  readonly settings: Settings;
  readonly store: TextStore;
  readonly destination: Destination;
  readonly report: Report;
}

/** Writes a page with its versions, sidecars and attachments, and returns the date of each thing written. */
export function copyPage(location: PageLocation, job: Job): Pin[] {
  const reader = new PageReader(location, job.settings, job.store, job.report);
  const { page, text: currentText } = reader.read() ?? unreadable(location.file, job.store);
  const historyFolder = location.historyFolder ?? `${HISTORY_FOLDER}/${location.file.replace(/\.\w+ *$/, '')}`;
  const versions = [...page.older, page.current];
  // The Alias plugin's pages are known by their JSPWiki markup, so they keep it, and their sidecar says so.
  const keepsSyntax = page.current.syntax !== 'markdown' && parseBoilerplate(currentText) !== null;

  const pins = versions.flatMap((stored): Pin | [] => {
    const { version, date, syntax } = stored;
    const isCurrent = stored === page.current;
    const text = isCurrent ? currentText : readText(job.store, stored, job.report);
    if (text === undefined) return [];
    const written =
      isCurrent && keepsSyntax ? text : convertText({ file: stored.file, text, syntax }, job.settings, job.report);
    const file = !isCurrent && (stored.blob || stored.revision) ? `${historyFolder}/${version}.txt` : stored.file;
    const modified = date ?? reader.pages.stat(stored.file)?.mtimeMs;
    job.destination.write(file, encoded(written, job.settings.markup.encoding), modified);
    return { attachment: null, version, date, hash: contentHash(cleanText(written)) };
  });
  for (const file of location.shadowed ?? []) copyShadowed(file, reader.pages, job);

  const history = sidecarIn(historyFolder, HISTORY_SIDECAR, reader.pages);
  const added: Property[] = keepsSyntax ? [[`${page.current.version}.markup.syntax`, page.current.syntax]] : [];
  if (location.archive !== undefined || versions.some((version) => version.blob)) {
    job.destination.write(history, formatProperties([], [...describeVersions(page), ...added]));
  } else {
    copySidecar(history, reader.pages, job, added);
  }
  if (location.sidecar) copySidecar(location.sidecar, reader.pages, job);
  return [...pins, ...page.attachments.flatMap((attachment) => copyAttachment(attachment, reader.attachments, job))];
}

/** Its rules may protect other files too, so going on without it could open them. */
function unreadable(file: string, { wiki }: TextStore): never {
  const message = 'This page cannot be read, or is a link out of the wiki. Mend or remove it, and convert again.';
  throw new WikigenError('unreadable-file', `${wiki}/${file}`, message);
}

/** A second file of a page's name is not published, but its access rules count. */
function copyShadowed(file: string, folder: Folder, { settings, store, destination, report }: Job): void {
  const modified = folder.statFile(file)?.mtimeMs;
  if (modified === undefined) return;
  const text = readText(store, { file }, report) ?? unreadable(file, store);
  const markdown = convertText({ file, text, syntax: settings.markup.syntax }, settings, report);
  destination.write(file, encoded(markdown, settings.markup.encoding), modified);
}

/** Text that the wiki's encoding cannot hold is written as UTF-8, and says so with a byte-order mark. */
function encoded(text: string, encoding: Encoding): Buffer {
  if (encoding === 'UTF-8' || !/[^\t\n -~]/.test(text)) return Buffer.from(text);
  const bytes = Buffer.from(text, 'latin1');
  return bytes.toString('latin1') === text && !isUtf8(bytes) ? bytes : Buffer.from(`\ufeff${text}`);
}

function sidecarIn(parent: string, usualName: string, folder: Folder): string {
  const names = folder.list(parent).map(({ name }) => name);
  return `${parent}/${preferredSpelling(usualName, names) ?? usualName}`;
}

/** Byte for byte, unless it names a syntax or gains entries. */
function copySidecar(file: string, folder: Folder, { destination }: Job, added: readonly Property[] = []): void {
  const modified = folder.statFile(file)?.mtimeMs;
  const bytes = modified === undefined ? undefined : folder.read(file);
  const { values, comments } = parseProperties(bytes ?? Buffer.alloc(0));
  const syntaxKeys = [...values.keys()].filter((key) => /^(?:\d+\.)?markup\.syntax$/.test(key));
  const changes = [...syntaxKeys.map((key): Property => [key, 'markdown']), ...added];
  const content = changes.length > 0 ? formatProperties(comments, new Map([...values, ...changes])) : bytes;
  if (content !== undefined) destination.write(file, content, modified);
}

/** The new folder has neither commits nor RCS archives, so the versions that came from those get a sidecar. */
function describeVersions({ older, current, attributes }: StoredPage): Property[] {
  const entries = [...older, current].flatMap(({ version, author, note }): Property[] => [
    [`${version}.author`, protectEntities(author ?? '')],
    ...(note === null ? [] : [[`${version}.changenote`, protectEntities(note)] as const]),
  ]);
  return [...entries, ...attributes];
}

function copyAttachment({ name, versions }: StoredAttachment, folder: Folder, job: Job): Pin[] {
  for (const parent of new Set(versions.map(({ file }) => dirname(file)))) {
    copySidecar(sidecarIn(parent, ATTACHMENT_SIDECAR, folder), folder, job);
  }
  return versions.map(({ version, date, file }) => {
    job.destination.copy(file, folder.path(file), date ?? folder.stat(file)?.mtimeMs);
    return { attachment: name, version, date, hash: contentHash(folder.read(file) ?? '') };
  });
}
