import { compareText } from '../../../support/collections.ts';
import { signatureOf } from '../../../support/file-stats.ts';
import { type Report, warning } from '../../../support/problems.ts';
import { dateOf } from '../../dates.ts';
import type { Folder } from '../../folder.ts';
import { Sidecar } from '../../sidecar.ts';
import type { PageLocation, StoredAttachment, StoredFile } from '../../types.ts';
import { ATTACHMENT_SIDECAR, decodeFileName, versionExtension } from './file-names.ts';

export function readAttachments(location: PageLocation, folder: Folder, report: Report): StoredAttachment[] {
  if (location.attachmentFolder === undefined) return [];
  const attachments = new Map<string, StoredAttachment>();
  const entries = folder.list(location.attachmentFolder).map(({ name }) => name);
  // Folders in today's form come before the legacy ones without `-dir`.
  entries.sort((a, b) => Number(b.endsWith('-dir')) - Number(a.endsWith('-dir')) || compareText(a, b));
  for (const entry of entries) {
    const path = `${location.attachmentFolder}/${entry}`;
    const name = decodeFileName(entry.replace(/-dir$/, ''), 'UTF-8').text;
    const versions = attachments.has(name) ? [] : readVersions(name, path, location, folder, report);
    if (versions.length > 0) {
      attachments.set(name, { name, versions });
    } else if (!/^\.|^Thumbs\.db$/.test(entry)) {
      const expected = `${entry.replace(/-dir$/, '')}-dir/1.${versionExtension(name)}`;
      const message = `It is not published: an attachment is one folder of numbered versions, such as ${expected}.`;
      report(warning('stray-file', path, message));
    }
  }
  return [...attachments.values()].sort((a, b) => compareText(a.name, b.name));
}

function readVersions(
  name: string,
  path: string,
  location: PageLocation,
  folder: Folder,
  report: Report,
): StoredFile[] {
  const files = folder.list(path).map((entry) => entry.name);
  const hasSidecar = files.includes(ATTACHMENT_SIDECAR);
  if (!hasSidecar && !path.endsWith('-dir')) return [];
  const sidecar = hasSidecar ? Sidecar.read(folder, `${path}/${ATTACHMENT_SIDECAR}`) : undefined;
  const extension = decodeFileName(versionExtension(name), 'UTF-8').text.toLowerCase();

  const byVersion = new Map<number, string>();
  for (const file of files.sort()) {
    const [, number, written = ''] = /^(\d{1,9})\.(.*)$/.exec(file) ?? [];
    const fits = written === '' || decodeFileName(written, 'UTF-8').text.toLowerCase() === extension;
    if (number !== undefined && fits) byVersion.set(Number(number), `${path}/${file}`);
  }
  const used = new Set(byVersion.values());
  for (const file of used.size > 0 ? files : []) {
    if (!/^\d+\./.test(file) || file.endsWith('~') || used.has(`${path}/${file}`)) continue;
    const message = `It is not published: each version of "${name}" is one file, such as 1.${versionExtension(name)}.`;
    report(warning('stray-file', `${path}/${file}`, message));
  }
  const numbered = [...byVersion].sort(([a], [b]) => a - b);
  return numbered.flatMap(([version, file], index) => {
    const stats = folder.statFile(file);
    if (!stats || !folder.canRead(file)) return [];
    const isLatest = index === numbered.length - 1;
    const content = (): Buffer | undefined => folder.read(file);
    return {
      version,
      author: sidecar?.get(`${version}.author`) ?? null,
      date: dateOf({ attachment: name, version, file, modified: stats.mtimeMs, isLatest, sidecar, content }, location),
      note: sidecar?.get(`${version}.changenote`) ?? null,
      file,
      size: stats.size,
      signature: signatureOf(stats),
    };
  });
}
