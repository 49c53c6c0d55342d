import type { WikiAddresses } from '../../rpc/addresses.ts';
import { ignoreFailure } from '../../rpc/failure.ts';
import { attachmentCountIn, attachmentsIn, type ListedVersion, versionsIn } from '../../rpc/info-view.ts';
import type { WebPage } from '../../rpc/web-page.ts';
import type { WikiServer } from '../../rpc/wiki-server.ts';
import { copyOf, remember, sortNames } from '../../support/collections.ts';
import { type Problem, warning } from '../../support/problems.ts';
import type { AttachmentLink } from './attachment-links.ts';

interface PageInfo {
  readonly versions: readonly ListedVersion[] | undefined;
  readonly attachments: readonly AttachmentLink[];
  readonly attachmentCount: number | undefined;
}

const NAMED_EXAMPLES = 5;

/** What the wiki's web pages add to its API: change notes, all attachments, and their versions. */
export class InfoViews {
  readonly #server: WikiServer;
  readonly #pages = new Map<string, Promise<PageInfo>>();
  readonly #withoutHistory = new Set<string>();
  readonly #withoutList = new Set<string>();

  constructor(server: WikiServer) {
    this.#server = server;
  }

  /** Undefined if the page's history cannot be read. */
  async versionsOfPage(page: string): Promise<readonly ListedVersion[] | undefined> {
    const { versions } = await this.#infoOf(page);
    if (!versions) this.#withoutHistory.add(page);
    return versions;
  }

  /** Oldest first, and none if the attachment's history cannot be read. */
  async versionsOfAttachment({ page, attachment }: AttachmentLink): Promise<readonly ListedVersion[]> {
    const name = `${page}/${attachment}`;
    const view = await this.#open(name, (addresses) => addresses.jsp('PageInfo.jsp', name));
    return copyOf((view && versionsIn(view)) ?? []);
  }

  /** Notes that an attachment exists, although its history cannot be read. */
  lacksHistory({ page, attachment }: AttachmentLink): void {
    this.#withoutHistory.add(`${page}/${attachment}`);
  }

  async attachmentsOf(page: string): Promise<readonly AttachmentLink[]> {
    const { attachments, attachmentCount } = await this.#infoOf(page);
    if (attachments.length === attachmentCount) return attachments;
    // Haddock lists them in two places. An alias redirects from the first, and the second needs the right to upload.
    for (const file of ['Wiki.jsp', 'Upload.jsp'] as const) {
      const view = await this.#open(page, (addresses) => addresses.jsp(file, page, '&tab=attach'));
      const listed = view ? linksIn(view, page) : [];
      if (listed.length >= (attachmentCount ?? (view && attachmentCountIn(view, page)) ?? 1)) return listed;
    }
    this.#withoutList.add(page);
    return attachments;
  }

  problems(): Problem[] {
    const gaps = [
      [this.#withoutHistory, 'The history', 'so change notes and old versions of attachments may be missing'],
      [this.#withoutList, 'The list of attachments', 'so those that no page links to are missing'],
    ] as const;
    return gaps.flatMap(([names, what, effect]) => {
      if (names.size === 0) return [];
      const examples = sortNames(names).slice(0, NAMED_EXAMPLES);
      const more = names.size > examples.length ? ` and ${names.size - examples.length} more` : '';
      const remedy = 'If a browser shows it, pull with --full, and with an account that may upload.';
      const message = `${what} cannot be read for "${examples.join('", "')}"${more}, ${effect}. ${remedy}`;
      return warning('no-info-view', null, message);
    });
  }

  #infoOf(page: string): Promise<PageInfo> {
    return remember(this.#pages, page, async () => {
      // Without `start=-1`, the view has only the latest twenty versions.
      const view = await this.#open(page, (addresses) => addresses.jsp('PageInfo.jsp', page, '&start=-1'));
      // This is kept to the end of the pull, and must not hold on to the whole page.
      return copyOf({
        versions: view && versionsIn(view),
        attachments: view ? linksIn(view, page) : [],
        attachmentCount: view && attachmentCountIn(view, page),
      });
    });
  }

  /** Undefined if the view fails, or is about another page. A broken template must not keep the text from being copied. */
  async #open(name: string, addressOf: (addresses: WikiAddresses) => URL): Promise<WebPage | undefined> {
    const view = await this.#server
      .inSession((session) => session.view(addressOf(session.addresses)))
      .catch(ignoreFailure);
    return (view?.pageName ?? name) === name ? view : undefined;
  }
}

function linksIn(view: WebPage, page: string): AttachmentLink[] {
  return attachmentsIn(view, page).map((listed) => ({ page, ...listed }));
}
