import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { html } from '../../support/html.ts';
import type { Problem } from '../../support/problems.ts';
import { type BuildIds, type PreviewState, SCRIPT_PATH } from './preview-state.ts';

/** Tells open browsers what the builds have done. */
export class LiveReload {
  #ids: BuildIds = { pages: randomUUID(), lists: randomUUID() };
  #failure: Problem | undefined;
  #warnings: ReadonlyMap<string, readonly Problem[]> = new Map();
  /** Each open event stream, and whether it wants all events or only those for rebuilt pages. */
  readonly #listeners = new Map<ServerResponse, boolean>();

  listen(response: ServerResponse, wantsAll: boolean): void {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' }).flushHeaders();
    response.socket?.setNoDelay(true);
    response.on('close', () => this.#listeners.delete(response));
    this.#listeners.set(response, wantsAll);
  }

  pagesRebuilt(): void {
    this.#ids = { ...this.#ids, pages: randomUUID() };
    this.#send('pages');
  }

  /** `warnings` are by the URL of their page. Those of the menus, which every page shows, are under the empty one. */
  buildFinished(listsChanged: boolean, warnings: ReadonlyMap<string, readonly Problem[]>): void {
    if (listsChanged) this.#ids = { ...this.#ids, lists: randomUUID() };
    this.#failure = undefined;
    this.#warnings = warnings;
    this.#send('other');
  }

  buildFailed(problem: Problem): void {
    this.#failure = problem;
    this.#send('other');
  }

  stateFor(url: string): PreviewState {
    const warnings = [...new Set([url, ''])].flatMap((key) => this.#warnings.get(key) ?? []);
    return { ...this.#ids, problems: this.#failure ? [this.#failure] : warnings };
  }

  /** Adds the script that reloads a page to that page's HTML. */
  withScript(page: string, url: string): string {
    const { pages, lists } = this.#ids;
    const script = html`<script src="${SCRIPT_PATH}" data-url="${url}" data-pages="${pages}" data-lists="${lists}"></script>`;
    const end = page.lastIndexOf('</body>');
    return end < 0 ? page + script.markup : page.slice(0, end) + script.markup + page.slice(end);
  }

  #send(kind: 'pages' | 'other'): void {
    for (const [response, wantsAll] of this.#listeners) {
      if (kind === 'pages' || wantsAll) response.write(`data: ${JSON.stringify(this.#ids)}\n\n`);
    }
  }
}
