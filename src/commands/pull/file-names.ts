import { encodeName } from '../../markup/names.ts';
import {
  ATTACHMENT_SIDECAR,
  HISTORY_FOLDER,
  HISTORY_SIDECAR,
  pageFileName,
  versionExtension,
} from '../../repository/layouts/jspwiki-files.ts';
import { RequestFailed } from '../../rpc/failure.ts';
import { asAscii } from '../../support/properties.ts';
import type { CopiedVersion, PullState } from './state.ts';

const LONGEST_FILE_NAME = 255;

/** Where JSPWiki would keep the files of a page or an attachment. Encoding leaves no `/`, `\` or `..` of a name. */
export interface FileNames {
  readonly sidecar: string;
  /** The file of an old version of a page, or of any version of an attachment. */
  fileOf(version: number): string;
}

export function pageFiles(page: string, state: PullState): FileNames & { readonly current: string } {
  const stem = checked(spellingOf(page, state)(pageFileName(page)));
  return {
    sidecar: pageSidecar(stem),
    current: `${stem}.txt`,
    fileOf: (version) => `${HISTORY_FOLDER}/${stem}/${version}.txt`,
  };
}

export function attachmentFiles(page: string, attachment: string, state: PullState): FileNames {
  const parent = `${checked(spellingOf(page, state)(encodeName(page)))}-att`;
  const stem = encodeName(attachment);
  const extension = versionExtension(attachment);
  const isKnown = state.hasWritten(`${parent}/${stem}-dir/${ATTACHMENT_SIDECAR}`);
  const folder = `${parent}/${checked(isKnown ? stem : portable(stem))}-dir`;
  return {
    sidecar: `${folder}/${ATTACHMENT_SIDECAR}`,
    fileOf: (version) => `${folder}/${version}.${isKnown ? extension : extension.replaceAll('*', '%2A')}`,
  };
}

function pageSidecar(stem: string): string {
  return `${HISTORY_FOLDER}/${stem}/${HISTORY_SIDECAR}`;
}

/** A page that the folder already holds under JSPWiki's own spelling keeps it, or there would be two copies. */
function spellingOf(page: string, state: PullState): (stem: string) => string {
  return state.hasWritten(pageSidecar(pageFileName(page))) ? (stem) => stem : portable;
}

/** Escapes what JSPWiki leaves in a file name but Windows forbids: `*`, a final dot, and the dot in `aux.log`. */
function portable(stem: string): string {
  return stem.replaceAll('*', '%2A').replace(/\.$|(?<=^(?:con|prn|aux|nul|com\d|lpt\d))\./gi, '%2E');
}

function checked(stem: string): string {
  if (/^\+*$/.test(stem)) throw new RequestFailed('unusable', 'its name is empty');
  if (stem.length + '.txt'.length > LONGEST_FILE_NAME) {
    throw new RequestFailed('unusable', 'its name is too long for a file');
  }
  return stem;
}

/** A sidecar as Java would write it. Every version gets an author key, because the highest one gives the latest version. */
export function sidecarText(name: string, versions: readonly CopiedVersion[]): Buffer {
  const lastModified = versions.at(-1)?.lastModified;
  const lines = [
    `# JSPWiki page properties for ${escaped(name)}, copied by wikigen pull`,
    ...(lastModified ? [timeComment(new Date(lastModified))] : []),
    ...versions.flatMap(({ version, author, note }) => [
      `${version}.author=${escaped(author ?? '')}`,
      ...(note === undefined ? [] : [`${version}.changenote=${escaped(note)}`]),
    ]),
  ];
  return Buffer.from(`${lines.join('\n')}\n`);
}

function escaped(text: string): string {
  return asAscii(text.replace(/[\\=:#!]|^ /g, '\\$&'));
}

function timeComment(date: Date): string {
  const [weekday, day, month, year, time] = date.toUTCString().split(/,? /);
  return `#${weekday} ${month} ${day} ${time} UTC ${year}`;
}
