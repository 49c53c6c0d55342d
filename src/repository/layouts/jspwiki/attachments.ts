import type { Settings } from '../../../config/settings.ts';
import { compareText } from '../../../support/collections.ts';
import { signatureOf } from '../../../support/file-stats.ts';
import { type Report, warning } from '../../../support/problems.ts';
import { knownAuthor } from '../../authors.ts';
import { dateOf } from '../../dates.ts';
import type { Folder } from '../../folder.ts';
import { Sidecar } from '../../sidecar.ts';
import type { PageLocation, StoredAttachment, StoredFile } from '../../types.ts';
import { canBeFile, isIgnored, preferredSpelling, reportUnused } from '../entries.ts';
import { ATTACHMENT_SIDECAR, ATTACHMENT_VERSIONS_FOLDER, decodeFileName, versionExtension } from '../jspwiki-files.ts';

/** The folder of one attachment, and what is in it. */
interface VersionsFolder {
  readonly attachment: string;
  readonly sidecar: string | undefined;
  /** Oldest first. */
  readonly versions: readonly { readonly version: number; readonly file: string }[];
}

export function readAttachments(
  location: PageLocation,
  folder: Folder,
  report: Report,
  settings: Settings,
): StoredAttachment[] {
  if (location.attachmentFolder === undefined) return [];
  const found = new Map<string, VersionsFolder>();
  const entries = folder.list(location.attachmentFolder).map(({ name }) => name);
  // Folders in today's form come before the legacy ones without `-dir`.
  entries.sort((a, b) => Number(b.endsWith('-dir')) - Number(a.endsWith('-dir')) || compareText(a, b));
  for (const entry of entries) {
    const path = `${location.attachmentFolder}/${entry}`;
    const stem = entry.replace(ATTACHMENT_VERSIONS_FOLDER, '');
    const name = decodeFileName(stem, 'UTF-8').text;
    const listed = found.has(name) ? undefined : listVersions(name, path, folder, report);
    if (listed) {
      found.set(name, listed);
    } else if (!isIgnored(entry)) {
      const expected = `${stem}-dir/1.${versionExtension(name)}`;
      const message = `It is not published: an attachment is one folder of numbered versions, such as ${expected}.`;
      report(warning('stray-file', path, message));
    }
  }
  return Array.from(found, ([name, listed]) => ({
    name,
    versions: readVersions(listed, location, folder, report, settings),
  }))
    .filter(({ versions }) => versions.length > 0)
    .sort((a, b) => compareText(a.name, b.name));
}

/** Undefined if the folder holds no version. Otherwise every file in it that has no use is named. */
function listVersions(attachment: string, path: string, folder: Folder, report: Report): VersionsFolder | undefined {
  const entries = folder.list(path);
  const names = entries.filter(canBeFile).map(({ name }) => name);
  const sidecar = preferredSpelling(ATTACHMENT_SIDECAR, names);
  if (sidecar === undefined && !ATTACHMENT_VERSIONS_FOLDER.test(path)) return undefined;
  const extension = decodeFileName(versionExtension(attachment), 'UTF-8').text.toLowerCase();

  const byVersion = new Map<number, string>();
  for (const name of names.sort()) {
    const [, number, written = ''] = /^(\d{1,9})\.(.*)$/.exec(name.trimEnd()) ?? [];
    const fits = written === '' || decodeFileName(written, 'UTF-8').text.toLowerCase() === extension;
    if (number !== undefined && fits) byVersion.set(Number(number), name);
  }
  if (byVersion.size === 0) return undefined;

  const used = new Set([sidecar, ...byVersion.values()]);
  for (const entry of entries.filter(({ name }) => !used.has(name))) {
    const file = `${path}/${entry.name}`;
    const message = `It is not published: each version of "${attachment}" is one file, such as 1.${versionExtension(attachment)}.`;
    const looksLikeVersion = canBeFile(entry) && /^\d+\./.test(entry.name) && !entry.name.endsWith('~');
    if (looksLikeVersion) report(warning('stray-file', file, message));
    else reportUnused(file, report);
  }
  const versions = Array.from(byVersion, ([version, name]) => ({ version, file: `${path}/${name}` }));
  return {
    attachment,
    sidecar: sidecar && `${path}/${sidecar}`,
    versions: versions.sort((a, b) => a.version - b.version),
  };
}

/** None if the latest cannot be read, since an older version would then pass for it. */
function readVersions(
  listed: VersionsFolder,
  location: PageLocation,
  folder: Folder,
  report: Report,
  settings: Settings,
): StoredFile[] {
  const { attachment } = listed;
  const sidecar =
    listed.sidecar === undefined ? undefined : Sidecar.read(folder, listed.sidecar, settings.site.timeZone);
  const readable = listed.versions.flatMap(({ version, file }) => {
    const stats = folder.statFile(file);
    return stats && folder.canRead(file) ? [{ version, file, stats }] : [];
  });
  if (readable.at(-1)?.file !== listed.versions.at(-1)?.file) return [];

  return readable.map(({ version, file, stats }, at) => {
    const isLatest = at === readable.length - 1;
    const neighbour = (): number | undefined => readable.at(isLatest ? -2 : -1)?.stats.mtimeMs;
    const content = (): Buffer | undefined => folder.read(file);
    const undated = { attachment, version, file, modified: stats.mtimeMs, isLatest, sidecar, neighbour, content };
    return {
      version,
      author: knownAuthor(sidecar?.get(`${version}.author`)),
      date: dateOf(undated, location, report),
      note: sidecar?.get(`${version}.changenote`) ?? null,
      file,
      size: stats.size,
      signature: signatureOf(stats),
    };
  });
}
