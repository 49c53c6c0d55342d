import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { html } from '../../support/html.ts';
import type { Problem } from '../../support/problems.ts';
import { type Marks, type PreviewState, SCRIPT_PATH } from './preview-state.ts';

/** Tells open browsers what the builds have done. */
export class Live {
  #marks: Marks = { pages: randomUUID(), lists: randomUUID() };
  #failure: Problem | undefined;
  #warnings: ReadonlyMap<string, readonly Problem[]> = new Map();
  /** Whether each also wants to hear of lists and problems. A script that only waits for the pages does not. */
  readonly #listeners = new Map<ServerResponse, boolean>();

  listen(response: ServerResponse, wantsAll: boolean): void {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' }).flushHeaders();
    response.socket?.setNoDelay(true);
    response.on('close', () => this.#listeners.delete(response));
    this.#listeners.set(response, wantsAll);
  }

  pagesRebuilt(): void {
    this.#marks = { ...this.#marks, pages: randomUUID() };
    this.#send(true);
  }

  /** `warnings` are by the URL of their page. */
  finished(listsChanged: boolean, warnings: ReadonlyMap<string, readonly Problem[]>): void {
    if (listsChanged) this.#marks = { ...this.#marks, lists: randomUUID() };
    this.#failure = undefined;
    this.#warnings = warnings;
    this.#send(false);
  }

  failed(problem: Problem): void {
    this.#failure = problem;
    this.#send(false);
  }

  stateFor(url: string): PreviewState {
    return { ...this.#marks, problems: this.#failure ? [this.#failure] : (this.#warnings.get(url) ?? []) };
  }

  /** Adds the script that listens to a page of the site. */
  withScript(page: string, url: string): string {
    const { pages, lists } = this.#marks;
    const script = html`<script src="${SCRIPT_PATH}" data-url="${url}" data-pages="${pages}" data-lists="${lists}"></script>`;
    const end = page.lastIndexOf('</body>');
    return end < 0 ? page + script.markup : page.slice(0, end) + script.markup + page.slice(end);
  }

  #send(isForAll: boolean): void {
    for (const [response, wantsAll] of this.#listeners) {
      if (isForAll || wantsAll) response.write(`data: ${JSON.stringify(this.#marks)}\n\n`);
    }
  }
}
