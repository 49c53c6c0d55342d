import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  formatPullRecord,
  formatPullRecordEntry,
  PULL_RECORD_FILE,
  type PullFinding,
  type PullRecordEntry,
  readPullRecord,
} from '../../repository/pull-record.ts';
import { replaceFile, writing } from '../../repository/replace-file.ts';
import { remember } from '../../support/collections.ts';
import { keyOf } from './state.ts';

/**
 * The file that tells builds what to withhold. A finding is appended at once, and leaves the file only when that is
 * saved, so a pull that is killed withholds too much rather than too little.
 */
export class PullRecord {
  /** Whether the folder had one when this pull began. */
  readonly existed: boolean;
  readonly #path: string;
  readonly #entries = new Map<string, PullRecordEntry>();
  #isSaved = false;

  constructor(folder: string) {
    this.#path = join(folder, PULL_RECORD_FILE);
    this.existed = existsSync(this.#path);
    for (const entry of this.existed ? readPullRecord(this.#path) : []) {
      this.#entries.set(keyOf(entry.page, entry.attachment), entry);
    }
  }

  all(): PullRecordEntry[] {
    return [...this.#entries.values()];
  }

  get(page: string, attachment: string | null = null): PullFinding | undefined {
    return this.#entries.get(keyOf(page, attachment))?.finding;
  }

  set(page: string, attachment: string | null, finding: PullFinding | undefined): void {
    if (finding === undefined) this.#entries.delete(keyOf(page, attachment));
    if (finding === undefined || finding === this.get(page, attachment)) return;
    const entry = { finding, page, attachment };
    this.#entries.set(keyOf(page, attachment), entry);
    // The file may be missing, or have lost its last line end to an editor.
    if (this.#isSaved) writing(this.#path, () => appendFileSync(this.#path, formatPullRecordEntry(entry)));
    else this.save();
  }

  /** Withholds, in one step, those of these pages that have no finding. */
  addUnchecked(pages: readonly string[]): void {
    for (const page of pages)
      remember(
        this.#entries,
        keyOf(page, null),
        (): PullRecordEntry => ({ finding: 'unchecked', page, attachment: null }),
      );
    this.save();
  }

  save(): void {
    replaceFile(this.#path, formatPullRecord(this.#entries.values()));
    this.#isSaved = true;
  }
}
