import { join, relative } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { AnonymousVisitor, type Answer } from '../../rpc/anonymous-visitor.ts';
import type { ConnectionOptions } from '../../rpc/connection.ts';
import { cleanLine } from '../../support/decode.ts';
import { error, note, type Problem, WikigenError, warning } from '../../support/problems.ts';
import type { PageSummary } from '../../wiki/summary.ts';
import type { Wiki } from '../../wiki/wiki.ts';
import { type LiveWiki, listPages, unreachable } from './reach.ts';

export interface ServerOptions extends Omit<ConnectionOptions, 'credentials'> {
  readonly onProgress: (done: number, total: number) => void;
}

export interface ServerTotals {
  readonly url: string;
  /** How many of those that the site would publish were asked for. */
  readonly pages: number;
  readonly attachments: number;
  readonly refused: number;
}

/** After so many answers in a row that tell nothing, the server is down or is no JSPWiki. */
const MOST_UNANSWERED = 5;

/** Compares what a site would publish with what its server shows to an anonymous visitor, one request at a time. */
export class Comparison {
  readonly problems: Problem[] = [];
  readonly totals = { pages: 0, attachments: 0, refused: 0 };
  readonly #wiki: Wiki;
  readonly #settings: Settings;
  readonly #live: LiveWiki;
  readonly #visitor: AnonymousVisitor;
  readonly #onProgress: ServerOptions['onProgress'];
  #unanswered = 0;
  #missingPages = 0;

  constructor(wiki: Wiki, settings: Settings, live: LiveWiki, onProgress: ServerOptions['onProgress']) {
    this.#wiki = wiki;
    this.#settings = settings;
    this.#live = live;
    this.#visitor = new AnonymousVisitor({ ...live, textOf: async (page) => wiki.source(page)?.text ?? '' });
    this.#onProgress = onProgress;
  }

  async run(): Promise<void> {
    const stored = new Map(this.#wiki.contents().summaries.map((page) => [page.name, page]));
    const isPublished = (name: string): boolean => stored.has(name) && this.#wiki.summary(name) !== undefined;
    const published = [...stored.values()].filter(({ name }) => isPublished(name));
    const listed = await listPages(this.#live);
    const lacking = listed?.filter((name) => !isPublished(cleanLine(name))) ?? [];
    const total = published.length + lacking.length;
    let done = 0;
    for (const page of published) {
      await this.#askForPublished(page);
      this.#onProgress(++done, total);
    }
    if (this.#missingPages > 0 && this.#missingPages === this.totals.pages) {
      const message = `The wiki at ${this.#live.server.base} has none of the site's pages, so nothing was checked. Give the address of this folder's wiki.`;
      throw new WikigenError('other-wiki', null, message);
    }
    for (const name of lacking) {
      await this.#askForLacking(name, stored.get(cleanLine(name)));
      this.#onProgress(++done, total);
    }
    if (listed) return;
    const message = 'The server does not list its pages to a visitor, so it may have some that the site lacks.';
    this.problems.push(note('not-listed', null, message));
  }

  async #askForPublished({ name, file, attachments }: PageSummary): Promise<void> {
    const { links, paths } = this.#settings;
    if (links.specialPages.has(name)) {
      const message = `The server has a special page "${name}" in its place, so it cannot be asked for this one.`;
      this.problems.push(note('not-checked', file, message));
      return;
    }
    const answer = await this.#visitor.askForPage(name);
    this.totals.pages++;
    if (answer.kind === 'missing') this.#missingPages++;
    this.#judge(answer, `the page "${name}"`, file);
    // What is said of the page holds for its attachments. The site has none of an alias.
    if (answer.kind !== 'shown' || !this.#wiki.index.pages.has(name)) return;
    for (const attachment of attachments) {
      const ofFile = await this.#visitor.askForAttachment(name, attachment.name);
      this.totals.attachments++;
      const inWiki = relative(paths.wiki, join(paths.attachments, attachment.file));
      this.#judge(ofFile, `the attachment "${name}/${attachment.name}"`, inWiki);
    }
  }

  #judge({ kind, detail }: Answer, subject: string, file: string): void {
    const isUnanswered = kind === 'unavailable' || kind === 'unclear';
    this.#unanswered = isUnanswered ? this.#unanswered + 1 : 0;
    if (this.#unanswered >= MOST_UNANSWERED) throw unreachable(this.#live.server.base, detail);
    if (isUnanswered) {
      const message = `It is not clear whether a visitor may view ${subject} (${detail}). Open it in a browser that is not logged in.`;
      this.problems.push(error('not-checked', file, message));
    } else if (kind === 'missing') {
      const message = `The site would publish ${subject}, which the server does not have. If it was deleted or renamed there, remove it here.`;
      this.problems.push(warning('not-on-server', file, message));
    } else if (kind === 'refused') {
      this.totals.refused++;
      const remedy = this.#settings.privacy.audience.signedIn
        ? 'This site is for a signed-in audience, so keep it behind a login.'
        : 'Give the server\'s files with --web-inf, or add the page to "exclude".';
      const message = `The site would publish ${subject}, which the server refuses to a visitor (${detail}). ${remedy}`;
      this.problems.push(error('refused', file, message));
    }
  }

  /** A page that both the site and the server keep back needs no word. */
  async #askForLacking(name: string, withheld: PageSummary | undefined): Promise<void> {
    const { kind } = await this.#visitor.askForPage(name);
    if (withheld) {
      const message = `The server shows the page "${name}" to a visitor, and the site withholds it.`;
      if (kind === 'shown') this.problems.push(note('not-in-site', withheld.file, message));
    } else if (kind !== 'missing') {
      const message = `The server has the page "${name}"${kind === 'refused' ? ', closed to visitors' : ''}, and the wiki folder lacks it. Copy the wiki again before the server is switched off.`;
      this.problems.push((kind === 'refused' ? note : warning)('not-in-site', null, message));
    }
  }
}
