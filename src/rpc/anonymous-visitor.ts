import { isSamePage, withoutSecrets } from './addresses.ts';
import type { WikiClient } from './client.ts';
import { failedFor, RequestFailed } from './failure.ts';
import { showsExistingPage } from './info-view.ts';
import { FAULTS, Fault } from './values.ts';
import type { WikiServer } from './wiki-server.ts';

/**
 * What a server does when a visitor asks for a page or an attachment.
 * - `unavailable`: it is in trouble.
 * - `unclear`: its answer does not tell.
 */
export interface Answer {
  readonly kind: 'shown' | 'refused' | 'missing' | 'unavailable' | 'unclear';
  /** How it said so, such as "it asks for a login". */
  readonly detail: string;
}

export interface VisitorOptions {
  /** Its connection must have no credentials. */
  readonly server: WikiServer;
  /** The API of that server, if it has one. */
  readonly client: WikiClient | undefined;
  /** A page's current text. It is asked for only if the server redirects. */
  textOf(page: string): Promise<string>;
}

const SHOWN: Answer = { kind: 'shown', detail: 'it is shown' };
const NO_SUCH_PAGE: Answer = { kind: 'missing', detail: 'it has no such page' };
const REDIRECTION = /\[\{SET\s+(?:alias|redirect)\s*=/;

/**
 * Asks a live wiki for pages and attachments as somebody who has not logged in. It opens the addresses that a browser
 * would, because a servlet container or a proxy may guard those and leave the API open.
 */
export class AnonymousVisitor {
  readonly #options: VisitorOptions;

  constructor(options: VisitorOptions) {
    this.#options = options;
  }

  async askForPage(name: string): Promise<Answer> {
    const view = await this.#open(name, 'page');
    if (view.kind === 'shown' || view.kind === 'refused') return view;
    // A page may send its readers on by itself. Any other redirect keeps them out, as to a login on another host.
    if (view.kind === 'redirected' && !REDIRECTION.test(await this.#options.textOf(name))) {
      return { ...view, kind: 'refused' };
    }
    // The info view needs the same permission, and neither redirects nor runs the page's plugins.
    const { kind, detail } = await this.#open(name, 'info');
    if (kind === 'redirected') return { kind: 'refused', detail };
    return (kind === 'missing' || kind === 'unclear' ? await this.#askApi(name) : undefined) ?? { kind, detail };
  }

  async askForAttachment(page: string, attachment: string, href?: string): Promise<Answer> {
    try {
      await this.#options.server.inSession((session) =>
        session.download(session.addresses.attachment(page, attachment, href), attachment, 'headers'),
      );
      return SHOWN;
    } catch (thrown) {
      if (failedFor(thrown, 'absent')) return { kind: 'missing', detail: thrown.message };
      return failedFor(thrown, 'elsewhere') ? { kind: 'refused', detail: thrown.message } : answerOf(thrown);
    }
  }

  async #open(name: string, which: 'page' | 'info'): Promise<Answer | { kind: 'redirected'; detail: string }> {
    try {
      return await this.#options.server.inSession(async (session) => {
        const { addresses } = session;
        const address = which === 'page' ? addresses.page(name) : addresses.jsp('PageInfo.jsp', name);
        const view = await session.view(address);
        if (view.pageName === name && showsExistingPage(view, name)) return SHOWN;
        if (!isSamePage(address, view.url)) {
          return { kind: 'redirected', detail: `it leads to ${view.pageName ?? withoutSecrets(view.url)}` };
        }
        if (view.pageName === undefined) return { kind: 'unclear', detail: 'the answer is not a page of JSPWiki' };
        return NO_SUCH_PAGE;
      });
    } catch (thrown) {
      return failedFor(thrown, 'elsewhere') ? { kind: 'redirected', detail: thrown.message } : answerOf(thrown);
    }
  }

  /** For a wiki whose template is not one of JSPWiki's own. Undefined if the API does not tell either. */
  async #askApi(name: string): Promise<Answer | undefined> {
    try {
      return (await this.#options.client?.info(name)) && SHOWN;
    } catch (thrown) {
      if (thrown instanceof Fault) return thrown.code === FAULTS.noSuchPage ? NO_SUCH_PAGE : undefined;
      const answer = answerOf(thrown);
      return answer.kind === 'refused' ? answer : undefined;
    }
  }
}

function answerOf(thrown: unknown): Answer {
  if (!(thrown instanceof RequestFailed)) throw thrown;
  const { reason, message } = thrown;
  return { kind: reason === 'refused' || reason === 'unavailable' ? reason : 'unclear', detail: message };
}
