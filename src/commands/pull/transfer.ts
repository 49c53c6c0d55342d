import { RequestFailed } from '../../rpc/connection.ts';
import { FAULTS, Fault } from '../../rpc/values.ts';
import { append, remember } from '../../support/collections.ts';
import type { Problem } from '../../support/problems.ts';
import { type AttachmentLink, attachmentsAmong, pullAttachment } from './attachments.ts';
import type { Job } from './job.ts';
import { pullPage } from './pages.ts';
import { notOnServer, setbackOf } from './setbacks.ts';

export type PullProgress = (step: 'pages' | 'attachments', done: number, total: number) => void;

/** Copies pages, and then what they link to, a few at a time. One that fails does not hold up the others. */
export class Transfer {
  readonly problems: Problem[] = [];
  /** The pages for the next pull to try again. */
  readonly pending = new Set<string>();
  /** What is new to the folder. */
  readonly copied = { pages: 0, versions: 0, attachments: 0 };
  readonly #job: Job;
  readonly #concurrency: number;
  readonly #progress: PullProgress;
  /** Whether each attachment is dealt with, as many pages may link to one. */
  readonly #attachments = new Map<string, Promise<boolean>>();

  constructor(job: Job, concurrency: number, progress: PullProgress) {
    this.#job = job;
    this.#concurrency = concurrency;
    this.#progress = progress;
  }

  async run(names: readonly string[]): Promise<void> {
    await this.#each('pages', names, (name) => this.#page(name));
    const owing = this.#job.state.all().filter(({ page, owes }) => owes.includes('links') && !this.pending.has(page));
    await this.#each(
      'attachments',
      owing.map(({ page }) => page),
      (name) => this.#links(name),
    );
  }

  async #page(name: string): Promise<void> {
    const isSettled = await this.#attempt(`The page "${name}"`, this.#has(name), async () => {
      const versions = await pullPage(name, this.#job);
      this.copied.pages += Math.sign(versions);
      this.copied.versions += versions;
    });
    if (!isSettled) this.pending.add(name);
  }

  async #links(name: string): Promise<void> {
    const { client, state } = this.#job;
    let links: AttachmentLink[] = [];
    let isSettled = await this.#attempt(`The list of links of "${name}"`, false, async () => {
      links = attachmentsAmong(await client.localLinks(name), (page) => this.#has(page) || this.pending.has(page));
    });
    for (const link of links) {
      const key = `${link.page}/${link.attachment}`;
      isSettled = (await remember(this.#attachments, key, () => this.#attachment(link))) && isSettled;
    }
    const copied = state.copied(name);
    if (isSettled && copied) state.record({ ...copied, owes: copied.owes.filter((step) => step !== 'links') });
  }

  async #attachment(link: AttachmentLink): Promise<boolean> {
    const { page, attachment } = link;
    const subject = `The attachment "${page}/${attachment}"`;
    if (!this.#has(page)) {
      // JSPWiki takes any link with a slash for an attachment. One whose page is yet to come waits for it.
      if (!this.pending.has(page)) this.problems.push(notOnServer(subject, false));
      return !this.pending.has(page);
    }
    return this.#attempt(subject, this.#has(page, attachment), async () => {
      const isNew = await pullAttachment(link, this.#job).catch((thrown: unknown) => {
        const isAbsent = thrown instanceof RequestFailed && thrown.reason === 'absent';
        throw isAbsent ? new Fault(FAULTS.noSuchPage, thrown.message) : thrown;
      });
      this.copied.attachments += Number(isNew);
    });
  }

  #has(page: string, attachment: string | null = null): boolean {
    return this.#job.state.copied(page, attachment) !== undefined;
  }

  /** Returns false if the action is worth trying again in the next pull. */
  async #attempt(subject: string, hasOlderCopy: boolean, action: () => Promise<void>): Promise<boolean> {
    try {
      await action();
      return true;
    } catch (thrown) {
      const { problem, isFinal } = setbackOf(thrown, subject, hasOlderCopy);
      // If the whole server is down, this ends the pull instead of waiting out every page in turn.
      if (thrown instanceof RequestFailed && thrown.reason === 'unavailable') await this.#job.client.greet();
      this.problems.push(problem);
      return isFinal;
    }
  }

  async #each(
    step: Parameters<PullProgress>[0],
    names: readonly string[],
    action: (name: string) => Promise<void>,
  ): Promise<void> {
    // Names that differ only in case take turns, as on some disks they are one file.
    const groups = new Map<string, string[]>();
    for (const name of names) append(groups, name.toLowerCase(), name);
    const queue = groups.values();
    const failures: unknown[] = [];
    let done = 0;
    const work = async (): Promise<void> => {
      for (const group of queue) {
        for (const name of group) {
          if (failures.length > 0) return;
          await action(name);
          this.#progress(step, ++done, names.length);
        }
      }
    };
    await Promise.all(Array.from({ length: this.#concurrency }, () => work().catch((thrown) => failures.push(thrown))));
    if (failures.length > 0) throw failures[0];
  }
}
