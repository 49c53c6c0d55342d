import { failedFor } from '../../rpc/failure.ts';
import { FAULTS, Fault } from '../../rpc/values.ts';
import { remember } from '../../support/collections.ts';
import type { Problem } from '../../support/problems.ts';
import { type AttachmentLink, findAttachments } from './attachment-links.ts';
import { pullAttachment } from './attachments.ts';
import type { PullContext } from './context.ts';
import { explainFailure, type Failure, notOnServer, subjectOf } from './failures.ts';
import { inParallel } from './in-parallel.ts';
import { pullPage } from './pages.ts';
import { keyOf } from './state.ts';
import type { Visibility } from './visibility.ts';

/** Copies pages, and then their attachments, a few at a time. One that fails does not hold up the others. */
export class Transfer {
  readonly problems: Problem[] = [];
  /** The pages for the next pull to try again. */
  readonly pending = new Set<string>();
  /** What is new to the folder. */
  readonly copied = { pages: 0, versions: 0, attachments: 0 };
  readonly #context: PullContext;
  readonly #visibility: Visibility;
  /** The outcome for each attachment, which is fetched once however many pages link to it. */
  readonly #attachments = new Map<string, Promise<boolean>>();

  constructor(context: PullContext, visibility: Visibility) {
    this.#context = context;
    this.#visibility = visibility;
  }

  async run(names: readonly string[]): Promise<void> {
    const { state, record } = this.#context;
    await inParallel('pages', names, this.#context, (name) => this.#copyPage(name));
    const unfinished = state
      .all()
      .filter(({ page, owes }) => owes.includes('links') && !this.pending.has(page) && record.get(page) !== 'gone')
      .map(({ page }) => page);
    await inParallel('attachments', unfinished, this.#context, (name) => this.#copyAttachmentsOf(name));
  }

  async #copyPage(name: string): Promise<void> {
    const isDone = await this.#copy(name, null, async () => {
      const versions = await pullPage(name, this.#context);
      this.copied.pages += Math.sign(versions);
      this.copied.versions += versions;
    });
    if (!isDone) this.pending.add(name);
  }

  async #copyAttachmentsOf(page: string): Promise<void> {
    const { state, views } = this.#context;
    const links = [...(await views.attachmentsOf(page))];
    const failure = await this.#attempt(`The list of links of "${page}"`, false, async () => {
      links.push(...(await findAttachments(page, this.#context, (name) => this.#has(name) || this.pending.has(name))));
    });
    // Asking for those that were copied before shows which of them are gone.
    links.push(...state.attachmentsOf(page).map((attachment) => ({ page, attachment, href: '' })));
    let isDone = failure?.isFinal ?? true;
    for (const link of links) {
      const key = keyOf(link.page, link.attachment);
      isDone = (await remember(this.#attachments, key, () => this.#copyAttachment(link))) && isDone;
    }
    const copied = state.copied(page);
    if (isDone && copied) state.record({ ...copied, owes: copied.owes.filter((step) => step !== 'links') });
  }

  async #copyAttachment(link: AttachmentLink): Promise<boolean> {
    const { page, attachment } = link;
    if (!this.#has(page)) {
      // JSPWiki takes any link with a slash for an attachment. One whose page is yet to come waits for it.
      if (!this.pending.has(page)) this.problems.push(notOnServer(subjectOf(page, attachment), false));
      return !this.pending.has(page);
    }
    return this.#copy(page, attachment, async () => {
      await this.#visibility.beforeCopying(link);
      const isNew = await pullAttachment(link, this.#context).catch((thrown: unknown) => {
        throw failedFor(thrown, 'absent') ? new Fault(FAULTS.noSuchPage, thrown.message) : thrown;
      });
      this.copied.attachments += Number(isNew);
    });
  }

  #has(page: string, attachment: string | null = null): boolean {
    return this.#context.state.copied(page, attachment) !== undefined;
  }

  /** Runs the action that copies a page or an attachment. Returns false if the next pull should try again. */
  async #copy(page: string, attachment: string | null, action: () => Promise<void>): Promise<boolean> {
    const { record } = this.#context;
    const hasOlderCopy = this.#has(page, attachment);
    const failure = await this.#attempt(subjectOf(page, attachment), hasOlderCopy, action);
    if (!failure) this.#visibility.copied(page, attachment);
    else if (failure.cause === 'missing') record.set(page, attachment, 'gone');
    else if (failure.cause === 'refused' && !record.get(page, attachment)) record.set(page, attachment, 'outdated');
    return failure?.isFinal ?? true;
  }

  async #attempt(subject: string, hasOlderCopy: boolean, action: () => Promise<void>): Promise<Failure | undefined> {
    try {
      await action();
      return undefined;
    } catch (thrown) {
      const failure = explainFailure(thrown, subject, hasOlderCopy);
      // If the whole server is down, this ends the pull instead of waiting out every page in turn.
      if (failedFor(thrown, 'unavailable')) await this.#context.client.ping();
      this.problems.push(failure.problem);
      return failure;
    }
  }
}
