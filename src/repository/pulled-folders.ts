import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { join, posix } from 'node:path';
import { readSettingsFile } from '../config/settings-file.ts';
import { append, remember } from '../support/collections.ts';
import { cleanLine } from '../support/decode.ts';
import { onDisk } from '../support/disk.ts';
import { folderOf, withoutEnding } from '../support/paths.ts';
import { note, type Report, WikigenError } from '../support/problems.ts';
import { decodeFileName, PAGE_FILE, pageFileName } from './layouts/jspwiki-files.ts';
import { type PageFinding, PULL_RECORD_FILE, PULL_STATE_FILE, readPullRecord, reasonFor } from './pull-record.ts';
import type { PageLocation } from './types.ts';

/** The records that `pull` left in the wiki folder, or in any folder of it, since a copy may be a part of a larger wiki. */
export class PulledFolders {
  readonly #wiki: string;
  readonly #report: Report;
  /** By folder, and then by the page's name as a build reads it. */
  readonly #records = new Map<string, ReadonlyMap<string, readonly PageFinding[]>>();

  constructor(wiki: string, report: Report) {
    this.#wiki = wiki;
    this.#report = report;
  }

  /**
   * Gives the pages their findings. Those that are gone from the server are taken out, as if they had been deleted here
   * too, so that a renamed page's old name can become its alias.
   */
  addFindingsTo(pages: Map<string, PageLocation>): void {
    for (const { file } of pages.values()) if (PAGE_FILE.test(file)) this.#recordOf(folderOf(file));
    if ([...this.#records.values()].every(({ size }) => size === 0)) return;

    for (const [name, location] of pages) {
      const findings = this.#findingsOf(location.file);
      if (findings.some(({ finding, attachment }) => finding === 'gone' && attachment === null)) {
        this.#report(note('withheld', location.file, `It is withheld because ${reasonFor('gone')}.`));
        pages.delete(name);
      } else if (findings.length > 0) {
        pages.set(name, { ...location, findings });
      }
    }
  }

  /** The path of a folder's record, if it has one. It throws if the record has been lost. */
  recordFileOf(folder: string): string | undefined {
    const path = join(this.#wiki, folder, PULL_RECORD_FILE);
    const isThere = lstatSync(path, { throwIfNoEntry: false }) !== undefined;
    this.#checkState(folder, isThere);
    return isThere ? path : undefined;
  }

  /** What was found about the page in a file and its attachments. A symbolic link has the findings of its target's text. */
  #findingsOf(file: string): PageFinding[] {
    const target = this.#targetOf(file);
    const ofTarget = target === undefined ? [] : this.#ownFindingsOf(target);
    return [...this.#ownFindingsOf(file), ...ofTarget.filter(({ attachment }) => attachment === null)];
  }

  #ownFindingsOf(file: string): readonly PageFinding[] {
    if (!PAGE_FILE.test(file)) return [];
    const name = decodeFileName(withoutEnding(posix.basename(file)), 'UTF-8').text;
    return this.#recordOf(folderOf(file)).get(name) ?? [];
  }

  #targetOf(file: string): string | undefined {
    const path = onDisk(join(this.#wiki, file));
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() || !existsSync(path)) return undefined;
    const slashed = (real: string): string => real.replaceAll('\\', '/');
    const target = posix.relative(slashed(realpathSync(this.#wiki)), slashed(realpathSync(path)));
    return target.startsWith('../') ? undefined : target;
  }

  #recordOf(folder: string): ReadonlyMap<string, readonly PageFinding[]> {
    return remember(this.#records, folder, () => {
      const findings = new Map<string, PageFinding[]>();
      const path = this.recordFileOf(folder);
      for (const { finding, page, attachment } of path ? readPullRecord(path) : []) {
        const name = decodeFileName(pageFileName(page), 'UTF-8').text;
        append(findings, name, { finding, attachment: attachment && cleanLine(attachment) });
      }
      return findings;
    });
  }

  /** The state file tells whether the folder ought to have a record. */
  #checkState(folder: string, hasRecord: boolean): void {
    const path = join(this.#wiki, folder, PULL_STATE_FILE);
    if (!existsSync(path)) return;
    if (!readSettingsFile(path).includes('"hasRecord":true')) {
      const message =
        'The pull that made this folder did not record what the server refuses to visitors. If it used a login, pages that needed one may be published. Pull again.';
      this.#report(note('no-pull-record', posix.join(folder, PULL_STATE_FILE), message));
    } else if (!hasRecord) {
      const message =
        'This file says what the server keeps from visitors, and it is missing, so nothing is published. Commit or copy it with the pages, or pull again.';
      throw new WikigenError('no-pull-record', join(this.#wiki, folder, PULL_RECORD_FILE), message);
    }
  }
}
