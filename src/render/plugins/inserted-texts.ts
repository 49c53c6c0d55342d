import type { MarkupSettings, Syntax } from '../../config/markup-settings.ts';
import { Parts } from '../../markup/fragments.ts';
import type { IncludedPart } from '../../markup/includes/directive.ts';
import { parse } from '../../markup/parse.ts';
import { pageProperties } from '../../markup/properties.ts';
import type { Assignment, Document } from '../../markup/tree.ts';
import { once, remember } from '../../support/collections.ts';
import { RecentValues } from '../../support/recent-values.ts';

/** A text that is shown in another page, parsed. */
export interface InsertedText {
  readonly markup: string;
  readonly included: readonly IncludedPart[] | undefined;
  readonly document: Document;
  readonly properties: ReadonlyMap<string, Assignment>;
  parts(): Parts;
}

interface Source {
  readonly page: string;
  readonly markup: string;
  readonly included: readonly IncludedPart[] | undefined;
  readonly syntax: Syntax;
  readonly line: number | undefined;
}

/** How many characters' worth of trees a thread keeps. */
const MOST_CHARACTERS = 2_000_000;

const embeddedPages = new WeakMap<MarkupSettings, RecentValues<InsertedText>>();

/** Keeps the pages that were embedded last, so that a thousand pages which embed parts of one parse it once. */
export function parseEmbedded(source: Source, settings: MarkupSettings): InsertedText {
  const recent = remember(
    embeddedPages,
    settings,
    () => new RecentValues<InsertedText>(MOST_CHARACTERS, ({ markup }) => markup.length),
  );
  return recent.use(`${source.syntax} ${source.page}`, (kept) =>
    kept?.markup === source.markup && kept.included === source.included ? kept : parseInserted(source, settings),
  );
}

export function parseInserted(
  { page, markup, syntax, line, included }: Source,
  settings: MarkupSettings,
): InsertedText {
  const document = parse(markup, { ...settings, syntax }, line, included);
  const properties = pageProperties(document.children, page);
  return { markup, included, document, properties, parts: once(() => new Parts(document.children)) };
}
