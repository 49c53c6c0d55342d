import type { Syntax } from '../../config/markup-settings.ts';
import { parse } from '../../markup/parse.ts';
import { type RenderedBody, renderBody } from '../../render/body.ts';
import type { Includes } from '../../wiki/includes/includes.ts';
import type { PageSource, WikiQuestions } from '../../wiki/view.ts';
import type { EmitContext } from '../emitter.ts';
import { renderContext } from '../html/body.ts';

/** A page's text on one side of a review, as it may be published. */
export interface ComparedText {
  readonly text: string;
  readonly syntax: Syntax;
  /** Where it was on that side, which its links start from. */
  readonly file: string;
  readonly includes: Includes | undefined;
}

/** The earlier texts of the pages that changed, by today's names. Null for a page that has none to show. */
export type EarlierTextsByName = ReadonlyMap<string, ComparedText | null>;

export function currentText(name: string, wiki: WikiQuestions): ComparedText {
  return { ...(wiki.source(name) as PageSource), includes: wiki.includes(name) };
}

/** Today's wiki, in which the pages that changed have their earlier texts. So it names no page that is withheld today. */
export function withEarlierTexts(context: EmitContext, earlier: EarlierTextsByName): EmitContext {
  const { wiki } = context;
  const source = (name: string): PageSource | undefined =>
    earlier.has(name) ? (earlier.get(name) ?? undefined) : wiki.source(name);
  const includes = (name: string): Includes | undefined =>
    earlier.has(name) ? earlier.get(name)?.includes : wiki.includes(name);
  return { ...context, wiki: { ...wiki, source, includes } };
}

/** Both sides are rendered as old versions are, so that the earlier is sanitized, and only what changed differs. */
export function renderCompared(name: string, compared: ComparedText, root: string, context: EmitContext): RenderedBody {
  const { text, syntax, includes } = compared;
  const file = context.wiki.placement(name).file ?? compared.file;
  const formerFile = compared.file === file ? undefined : compared.file;
  const document = parse(text, { ...context.settings.markup, syntax }, 1, includes?.parts);
  const own = { takenIds: ['diff'], isOldVersion: true };
  return renderBody({ text, syntax, file, formerFile, document }, { ...renderContext(name, root, context), ...own });
}
