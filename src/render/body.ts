import type { Syntax } from '../config/markup-settings.ts';
import { text } from '../markup/nodes.ts';
import { asPlainText, parse } from '../markup/parse.ts';
import { withoutTitleHeading } from '../markup/title.ts';
import type { Document, Node } from '../markup/tree.ts';
import { escapeHtml, Html } from '../support/html.ts';
import { LimitExceeded } from '../support/limits.ts';
import { messageOf, SourceChanged } from '../support/problems.ts';
import type { BlockReuse } from './block-reuse.ts';
import type { RenderContext } from './context.ts';
import { withBlockDirections } from './direction.ts';
import { HtmlWriter, joined, type Piece } from './html-writer.ts';
import type { SourceFile } from './link-reader.ts';
import { LinkWriter } from './links.ts';
import { NotationWriter } from './notations.ts';
import { Expansion } from './plugins/expand.ts';
import type { OutlineEntry } from './plugins/plugin.ts';
import { sanitize } from './sanitize.ts';
import { applyStyles, needsStyling } from './styles/apply.ts';
import { withoutHidden } from './styles/hidden.ts';
import { HighlightBudget } from './styles/highlight.ts';
import type { StyleContext } from './styles/style.ts';
import type { Widget } from './theme/widgets.ts';

export interface ParsedText extends SourceFile {
  readonly text: string;
  readonly syntax: Syntax;
  readonly document: Document;
}

export interface RenderedBody {
  readonly html: Html;
  /** After plugins and before styles, without what `%%hidden` hides. */
  readonly nodes: readonly Node[];
  readonly outline: readonly OutlineEntry[];
  readonly properties: ReadonlyMap<string, string>;
  readonly widgets: ReadonlySet<string>;
  /** From `%%add-css`. */
  readonly css: string;
  /** `nodes` without what plugins show of other pages. */
  ownText(): readonly Node[];
  /** The same for a file with another `root` and `takenIds`. Undefined if the text must be rendered again for that. */
  movedTo(root: string, takenIds: readonly string[]): RenderedBody | undefined;
}

/** Stands for the way to the site's root in a link, until the file is known. No text that is read holds this character. */
const ROOT = '\0';

/**
 * Renders one text. Whatever goes wrong with it, the result is at worst the text as it stands, and a problem.
 * `reuse` is for old versions only. It saves work, and changes nothing in the result.
 */
export function renderBody(source: ParsedText, context: RenderContext, reuse?: BlockReuse): RenderedBody {
  try {
    return render(source, context, reuse);
  } catch (thrown) {
    if (thrown instanceof SourceChanged) throw thrown;
    const limit =
      thrown instanceof LimitExceeded ? thrown : new LimitExceeded(`It cannot be rendered: ${messageOf(thrown)}.`);
    const plain = render({ ...source, document: asPlainText(source.text, limit) }, context);
    return { ...plain, ownText: () => [text(source.text)] };
  }
}

function render(source: ParsedText, context: RenderContext, reuse?: BlockReuse): RenderedBody {
  const { document, syntax, file } = source;
  const { settings, wiki, translate, isOldVersion = false } = context;
  const expansion = new Expansion(context);
  const shown = context.menu ? document : withoutTitleHeading(document, context.page, settings.markup.encoding);
  const nodes = expansion.run(shown, syntax, file);
  const use = (widget: Widget): void => void expansion.widgets.add(widget);
  let css = '';
  const hasStyles = !document.isPlain && needsStyling(nodes);
  const visible = (all: readonly Node[]): readonly Node[] => (hasStyles ? withoutHidden(all) : all);
  const styleContext: StyleContext = {
    ...context,
    file,
    url: (siteUrl) => expansion.url(siteUrl),
    id: (wanted) => expansion.id(wanted),
    use,
    addCss: (sheet) => {
      css += sheet;
    },
    parsePage: (name) => {
      const other = wiki.source(name);
      return other && parse(other.text, { ...settings.markup, syntax: other.syntax }).children;
    },
  };
  const rendered = reuse?.render(nodes, source, context);
  const styled = hasStyles ? applyStyles(nodes, styleContext, new HighlightBudget(), rendered) : nodes;

  const isNofollow = isOldVersion || settings.links.nofollow;
  // An old version is shown in one file only.
  const links = new LinkWriter(isOldVersion ? context : { ...context, root: ROOT }, expansion, source, isNofollow);
  const writer = new HtmlWriter({ links, notations: new NotationWriter(context, file, use), translate, use });
  const pieces = styled.map((node): Piece => {
    const block = rendered?.get(node);
    for (const widget of block?.widgets ?? []) use(widget);
    return block ?? writer.piece(node);
  });
  const markup = safeMarkup(pieces, context, isNofollow, reuse);
  const htmlAt = (root: string): Html => new Html(markup.replaceAll(ROOT, () => escapeHtml(root)));
  const body: RenderedBody = {
    html: isOldVersion ? new Html(markup) : htmlAt(context.root),
    nodes: visible(nodes),
    outline: expansion.outline,
    properties: new Map(Array.from(expansion.properties, ([name, { value }]) => [name, value])),
    widgets: expansion.widgets,
    css,
    ownText: () => visible(expansion.withoutGenerated() ?? nodes),
    movedTo(root, takenIds) {
      if (takenIds.some((id) => expansion.ids.has(id))) return undefined;
      if (root === context.root) return body;
      return isOldVersion || expansion.hasOwnUrls ? undefined : { ...body, html: htmlAt(root) };
    },
  };
  return body;
}

function safeMarkup(pieces: readonly Piece[], context: RenderContext, isNofollow: boolean, reuse?: BlockReuse): string {
  const { markup, site } = context.settings;
  if (!pieces.some(({ hasRawHtml }) => hasRawHtml)) return withBlockDirections(joined(pieces), site.language);
  // Trusted HTML is left exactly as it was typed. Trust covers what the owner can see and mend, which old versions are not.
  if (markup.html === 'trust' && !context.isOldVersion) return joined(pieces);
  const { frameOrigins, language } = site;
  // A frame that is kept changes what follows it, so the pieces around it cannot be sanitized apart.
  const mayKeepFrame = frameOrigins.length > 0 && pieces.some(({ html }) => /<iframe/i.test(html));
  const reused = mayKeepFrame ? undefined : reuse?.sanitizer.sanitize(pieces);
  return withBlockDirections(reused ?? sanitize(joined(pieces), isNofollow, { frameOrigins }), language);
}
