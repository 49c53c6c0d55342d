import { failedFor } from '../../rpc/failure.ts';
import { FAULTS, Fault } from '../../rpc/values.ts';
import { append, remember } from '../../support/collections.ts';
import type { Problem } from '../../support/problems.ts';
import { type AttachmentLink, findAttachments } from './attachment-links.ts';
import { pullAttachment } from './attachments.ts';
import type { PullContext } from './context.ts';
import { explainFailure, notOnServer } from './failures.ts';
import { pullPage } from './pages.ts';

export type PullProgress = (step: 'pages' | 'attachments', done: number, total: number) => void;

/** Copies pages, and then what they link to, a few at a time. One that fails does not hold up the others. */
export class Transfer {
  readonly problems: Problem[] = [];
  /** The pages for the next pull to try again. */
  readonly pending = new Set<string>();
  /** What is new to the folder. */
  readonly copied = { pages: 0, versions: 0, attachments: 0 };
  readonly #context: PullContext;
  readonly #concurrency: number;
  readonly #progress: PullProgress;
  /** The outcome for each attachment, which is fetched once however many pages link to it. */
  readonly #attachments = new Map<string, Promise<boolean>>();

  constructor(context: PullContext, concurrency: number, progress: PullProgress) {
    this.#context = context;
    this.#concurrency = concurrency;
    this.#progress = progress;
  }

  async run(names: readonly string[]): Promise<void> {
    await this.#inParallel('pages', names, (name) => this.#copyPage(name));
    const unfinished = this.#context.state
      .all()
      .filter(({ page, owes }) => owes.includes('links') && !this.pending.has(page));
    await this.#inParallel(
      'attachments',
      unfinished.map(({ page }) => page),
      (name) => this.#copyAttachmentsOf(name),
    );
  }

  async #copyPage(name: string): Promise<void> {
    const isDone = await this.#attempt(`The page "${name}"`, this.#has(name), async () => {
      const versions = await pullPage(name, this.#context);
      this.copied.pages += Math.sign(versions);
      this.copied.versions += versions;
    });
    if (!isDone) this.pending.add(name);
  }

  async #copyAttachmentsOf(name: string): Promise<void> {
    const { state } = this.#context;
    let links: AttachmentLink[] = [];
    let isDone = await this.#attempt(`The list of links of "${name}"`, false, async () => {
      links = await findAttachments(name, this.#context, (page) => this.#has(page) || this.pending.has(page));
    });
    for (const link of links) {
      const key = `${link.page}/${link.attachment}`;
      isDone = (await remember(this.#attachments, key, () => this.#copyAttachment(link))) && isDone;
    }
    const copied = state.copied(name);
    if (isDone && copied) state.record({ ...copied, owes: copied.owes.filter((step) => step !== 'links') });
  }

  async #copyAttachment(link: AttachmentLink): Promise<boolean> {
    const { page, attachment } = link;
    const subject = `The attachment "${page}/${attachment}"`;
    if (!this.#has(page)) {
      // JSPWiki takes any link with a slash for an attachment. One whose page is yet to come waits for it.
      if (!this.pending.has(page)) this.problems.push(notOnServer(subject, false));
      return !this.pending.has(page);
    }
    return this.#attempt(subject, this.#has(page, attachment), async () => {
      const isNew = await pullAttachment(link, this.#context).catch((thrown: unknown) => {
        throw failedFor(thrown, 'absent') ? new Fault(FAULTS.noSuchPage, thrown.message) : thrown;
      });
      this.copied.attachments += Number(isNew);
    });
  }

  #has(page: string, attachment: string | null = null): boolean {
    return this.#context.state.copied(page, attachment) !== undefined;
  }

  /** Returns false if the action is worth trying again in the next pull. */
  async #attempt(subject: string, hasOlderCopy: boolean, action: () => Promise<void>): Promise<boolean> {
    try {
      await action();
      return true;
    } catch (thrown) {
      const { problem, isFinal } = explainFailure(thrown, subject, hasOlderCopy);
      // If the whole server is down, this ends the pull instead of waiting out every page in turn.
      if (failedFor(thrown, 'unavailable')) await this.#context.client.ping();
      this.problems.push(problem);
      return isFinal;
    }
  }

  async #inParallel(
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
