import { encodeName } from '../../markup/names.ts';
import {
  ATTACHMENT_SIDECAR,
  HISTORY_FOLDER,
  HISTORY_SIDECAR,
  pageFileName,
  versionExtension,
} from '../../repository/file-names.ts';
import { RequestFailed } from '../../rpc/connection.ts';
import type { CopiedVersion } from './state.ts';

const LONGEST_FILE_NAME = 255;

/** Where JSPWiki would keep the files of a page or an attachment. Encoding leaves no `/`, `\` or `..` of a name. */
export interface Layout {
  readonly sidecar: string;
  fileOf(version: number, isLatest?: boolean): string;
}

export function pageLayout(page: string): Layout {
  const stem = fitting(pageFileName(page));
  return {
    sidecar: `${HISTORY_FOLDER}/${stem}/${HISTORY_SIDECAR}`,
    fileOf: (version, isLatest) => (isLatest ? `${stem}.txt` : `${HISTORY_FOLDER}/${stem}/${version}.txt`),
  };
}

export function attachmentLayout(page: string, attachment: string): Layout {
  const folder = `${fitting(encodeName(page))}-att/${fitting(encodeName(attachment))}-dir`;
  return {
    sidecar: `${folder}/${ATTACHMENT_SIDECAR}`,
    fileOf: (version) => `${folder}/${version}.${versionExtension(attachment)}`,
  };
}

function fitting(stem: string): string {
  if (/^\+*$/.test(stem)) throw new RequestFailed('unusable', 'its name is empty');
  if (stem.length + '.txt'.length > LONGEST_FILE_NAME) {
    throw new RequestFailed('unusable', 'its name is too long for a file');
  }
  return stem;
}

/** A sidecar as Java would write it. An author key is needed even if it is empty, as the last tells the latest version. */
export function sidecarText(name: string, versions: readonly CopiedVersion[]): Buffer {
  const lastModified = versions.at(-1)?.lastModified;
  const lines = [
    `# JSPWiki page properties for ${escaped(name)}, copied by wikigen pull`,
    ...(lastModified ? [timeComment(new Date(lastModified))] : []),
    ...versions.map(({ version, author }) => `${version}.author=${escaped(author ?? '')}`),
  ];
  return Buffer.from(`${lines.join('\n')}\n`);
}

function escaped(text: string): string {
  return text
    .replace(/[\\=:#!]|^ /g, '\\$&')
    .replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);
}

function timeComment(date: Date): string {
  const [weekday, day, month, year, time] = date.toUTCString().split(/,? /);
  return `#${weekday} ${month} ${day} ${time} UTC ${year}`;
}
