import type { PullFinding } from '../../repository/pull-record.ts';
import { AnonymousVisitor, type Answer } from '../../rpc/anonymous-visitor.ts';
import { WikiClient } from '../../rpc/client.ts';
import { ignoreFailure } from '../../rpc/failure.ts';
import { WikiServer } from '../../rpc/wiki-server.ts';
import { type Problem, warning } from '../../support/problems.ts';
import type { AttachmentLink } from './attachment-links.ts';
import type { Changes } from './changes.ts';
import type { PullContext } from './context.ts';
import { notOnServer, subjectOf } from './failures.ts';
import { inParallel } from './in-parallel.ts';
import { keyOf } from './state.ts';

/** Finds out what the server shows to an anonymous visitor, and records the rest before any of it is copied. */
export class Visibility {
  readonly #context: PullContext;
  readonly #visitor: AnonymousVisitor;
  readonly #hasLogin: boolean;
  /** What the visitor was told in this pull. */
  readonly #answers = new Map<string, Answer>();
  readonly #problems: Problem[] = [];

  constructor(context: PullContext) {
    const { client } = context;
    const { connection, base } = client.server;
    this.#context = context;
    this.#hasLogin = connection.credentials !== undefined;
    const server = this.#hasLogin ? new WikiServer(connection.withoutCredentials(), base) : client.server;
    const textOf = async (page: string): Promise<string> =>
      String((await client.text(page).catch(ignoreFailure)) ?? '');
    this.#visitor = new AnonymousVisitor({ server, client: new WikiClient(server, client.dialect), textOf });
  }

  /** Goes through the server's pages, and the attachments that the folder has of them. */
  async survey({ listed, pages, changedSinceCopied }: Changes): Promise<void> {
    const { state, record } = this.#context;
    const copied = state.all().map(({ page }) => page);
    // A record that is only half made must not pass for a whole one.
    if (!(state.hasRecord && record.existed)) record.addUnchecked([...listed, ...copied]);
    const recorded = record.all().map(({ page }) => page);
    for (const page of new Set([...copied, ...recorded])) {
      if (listed.has(page) || record.get(page) === 'gone') continue;
      record.set(page, null, 'gone');
      if (state.copied(page)) this.#problems.push(notOnServer(subjectOf(page), true));
    }
    // A change to the policy closes pages without changing them. Without a login, all that was copied was once public.
    const names = this.#hasLogin ? listed : new Set([...pages, ...recorded.filter((page) => listed.has(page))]);
    await inParallel('access', [...names], this.#context, (page) =>
      this.#surveyPage(page, changedSinceCopied.has(page)),
    );
    record.save();
    state.hasRecord = true;
    state.save();
  }

  /** Asks for an attachment that is about to be copied. Without a login, copying a new one is proof enough. */
  async beforeCopying({ page, attachment, href }: AttachmentLink): Promise<void> {
    const { record } = this.#context;
    if (findingOf(this.#answers.get(keyOf(page, null)))) return;
    const known = this.#answers.get(keyOf(page, attachment))?.kind;
    if (known === 'shown' || known === 'refused' || !(this.#hasLogin || record.get(page, attachment))) return;
    this.#take(page, attachment, await this.#visitor.askForAttachment(page, attachment, href));
  }

  /** The folder's copy is now the server's, so only the visitor's answer can still withhold it. */
  copied(page: string, attachment: string | null): void {
    this.#context.record.set(page, attachment, findingOf(this.#answers.get(keyOf(page, attachment))));
  }

  problems(): Problem[] {
    const unchecked = this.#context.record.all().flatMap(({ finding, page, attachment }) => {
      const answer = finding === 'unchecked' && this.#answers.get(keyOf(page, attachment));
      if (!answer) return [];
      const cause = `it is not clear whether a visitor may view it (${answer.detail})`;
      const message = `${subjectOf(page, attachment)} is withheld, because ${cause}. The next pull asks again.`;
      return warning('not-checked', null, message);
    });
    return [...this.#problems, ...unchecked];
  }

  async #surveyPage(page: string, hasChanged: boolean): Promise<void> {
    const { client, state, record } = this.#context;
    const answer = await this.#visitor.askForPage(page);
    // If the whole server is down, this ends the pull instead of waiting out every page in turn.
    if (answer.kind === 'unavailable') await client.ping();
    if (answer.kind === 'shown') await this.#surveyAttachments(page);
    const isBack = record.get(page) === 'gone' && state.copied(page) !== undefined;
    if (isBack || (hasChanged && answer.kind !== 'shown')) record.set(page, null, 'outdated');
    this.#take(page, null, answer);
  }

  async #surveyAttachments(page: string): Promise<void> {
    const { state, record } = this.#context;
    for (const attachment of state.attachmentsOf(page)) {
      if (record.get(page, attachment) === 'gone') continue;
      const answer = await this.#visitor.askForAttachment(page, attachment);
      this.#take(page, attachment, answer);
      // Only the step that copies attachments can tell whether this one is gone, or bring it up to date.
      if (answer.kind === 'missing' || record.get(page, attachment) === 'outdated') state.owe(page, 'links');
    }
  }

  #take(page: string, attachment: string | null, answer: Answer): void {
    const { record } = this.#context;
    this.#answers.set(keyOf(page, attachment), answer);
    // These two are about the folder's copy, and hold until that is replaced.
    const finding = record.get(page, attachment);
    if (finding !== 'outdated' && finding !== 'gone') record.set(page, attachment, findingOf(answer));
  }
}

function findingOf(answer: Answer | undefined): PullFinding | undefined {
  if (answer === undefined || answer.kind === 'shown') return undefined;
  return answer.kind === 'refused' ? 'refused' : 'unchecked';
}
