import { type ParsedText, type RenderedBody, renderBody } from '../../render/body.ts';
import type { RenderContext } from '../../render/context.ts';
import type { Problem } from '../../support/problems.ts';
import type { EmitContext } from '../emitter.ts';

/** A page's current text, expanded and rendered once for the page itself, its latest version and search. */
export class CurrentRendering {
  readonly #source: () => ParsedText;
  readonly #context: RenderContext;
  readonly #problems: Problem[] = [];
  readonly #body: () => RenderedBody;

  /** `context` is that of the page's own file. */
  constructor(source: () => ParsedText, context: RenderContext, shared: EmitContext['shared']) {
    this.#source = source;
    this.#context = context;
    this.#body = shared(() => renderBody(source(), { ...context, report: (problem) => this.#problems.push(problem) }));
  }

  /** The rendering for one file. `root` leads from that file to the site's root, and its layout uses `takenIds`. */
  at(root: string, takenIds: readonly string[] = []): RenderedBody {
    return this.#body().movedTo(root, takenIds) ?? renderBody(this.#source(), { ...this.#context, root, takenIds });
  }

  problems(): readonly Problem[] {
    this.#body();
    return this.#problems;
  }
}
