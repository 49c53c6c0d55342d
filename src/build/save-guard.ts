import { setTimeout as sleep } from 'node:timers/promises';
import { because, type Refusal } from '../wiki/access/rules.ts';
import { HASH_OF_NO_TEXT } from '../wiki/summary.ts';
import type { Wiki } from '../wiki/wiki.ts';
import type { PageRecord } from './incremental/page-record.ts';

/** How long a page's text has to stay the same before watch mode believes that its rules were removed. */
const SETTLE_MS = 2000;

/** A withheld page seems to have become public, but may be only half saved. The build scans it again. */
export class UnsettledSave extends Error {}

/**
 * Watch mode reads a file while it is being saved, when it may be empty, half-written or briefly gone, and so without
 * its rules. This keeps such a moment from publishing a page that was withheld.
 */
export class SaveGuard {
  /** The pages that have been withheld and not published since, even if their files are gone. */
  readonly #withheld = new Map<string, Refusal>();
  #accepted: Wiki | undefined;
  /** The names and text hashes of the pages that were last waited for. */
  #awaited = '';

  /** A page that was withheld stays so while its file is empty. */
  judge(record: PageRecord): PageRecord {
    const { summary } = record;
    const before = summary.hash === HASH_OF_NO_TEXT && !summary.refusal && this.#withheld.get(summary.name);
    if (!before) return record;
    const reason = 'it was before its file was emptied. To publish it, put a line break in the file';
    // No file has this signature, so a build that finds the record in the cache reads the page afresh.
    return {
      ...record,
      signature: '',
      cacheKey: '',
      summary: { ...summary, refusal: { ...before, reason, line: null } },
    };
  }

  /** If `wiki` publishes a page that was withheld, waits and has the build start over, until the texts stay the same. */
  async accept(wiki: Wiki): Promise<void> {
    if (wiki === this.#accepted) return;
    const opened = [...this.#withheld.keys()].flatMap((name) => wiki.summary(name) ?? []);
    const texts = opened.map(({ name, hash }) => `${name} ${hash}`).join();
    if (opened.length > 0 && texts !== this.#awaited) {
      this.#awaited = texts;
      await sleep(SETTLE_MS);
      throw new UnsettledSave();
    }
    this.#accepted = wiki;
    this.#awaited = '';
    for (const { name } of opened) this.#withheld.delete(name);
    for (const { name } of wiki.contents().summaries) {
      if (!wiki.summary(name))
        this.#withheld.set(name, wiki.index.withheld.refusalOf(name) ?? because('it is an alias'));
    }
  }
}
