import type { Syntax } from '../config/settings.ts';
import { isParent } from '../markup/nodes.ts';
import { asPlainText, parse } from '../markup/parse.ts';
import type { Document, Node } from '../markup/tree.ts';
import { Html } from '../support/html.ts';
import { LimitExceeded } from '../support/limits.ts';
import { messageOf, SourceChanged, warning } from '../support/problems.ts';
import type { RenderContext } from './context.ts';
import { HtmlWriter } from './html-writer.ts';
import { LinkWriter } from './links.ts';
import { Expansion } from './plugins/expand.ts';
import type { OutlineEntry } from './plugins/plugin.ts';
import { sanitize } from './sanitize.ts';
import { applyStyles } from './styles/apply.ts';

export interface ParsedText {
  readonly text: string;
  readonly syntax: Syntax;
  readonly file: string;
  readonly document: Document;
}

export interface RenderedBody {
  readonly html: Html;
  /** After plugins, before styles. */
  readonly nodes: readonly Node[];
  readonly outline: readonly OutlineEntry[];
  readonly properties: ReadonlyMap<string, string>;
  readonly widgets: ReadonlySet<string>;
  /** From `%%add-css`. */
  readonly css: string;
  /** Whether any plugin or variable had a say. */
  readonly isDynamic: boolean;
}

/** Renders one text. Whatever goes wrong with it, the result is at worst the text as it stands, and a problem. */
export function renderBody(source: ParsedText, context: RenderContext, isOldVersion: boolean): RenderedBody {
  try {
    return render(source, context, isOldVersion);
  } catch (thrown) {
    if (thrown instanceof SourceChanged) throw thrown;
    const limit =
      thrown instanceof LimitExceeded ? thrown : new LimitExceeded(`It cannot be rendered: ${messageOf(thrown)}.`);
    return render({ ...source, document: asPlainText(source.text, limit) }, context, isOldVersion);
  }
}

function render({ document, syntax, file }: ParsedText, context: RenderContext, isOldVersion: boolean): RenderedBody {
  const { settings, wiki, translate, page } = context;
  const expansion = new Expansion(context);
  const nodes = expansion.run(document, syntax, file);
  let css = '';
  const styled =
    document.isPlain || !needsStyling(nodes)
      ? nodes
      : applyStyles(nodes, {
          page,
          wiki,
          translate,
          id: (wanted) => expansion.id(wanted),
          use: (widget) => expansion.widgets.add(widget),
          addCss: (sheet) => {
            css += sheet;
          },
          parsePage: (name) => {
            const other = wiki.source(name);
            return other && parse(other.text, { ...settings.markup, syntax: other.syntax }).children;
          },
          report: (code, message, line) => context.report(warning(code, file, message, line)),
        });

  const isNofollow = isOldVersion || settings.links.nofollow;
  const writer = new HtmlWriter(new LinkWriter(context, expansion, file, isNofollow), translate);
  const html = writer.write(styled);
  // Trust covers what the owner can see and mend, which old versions are not.
  const isTrusted = settings.markup.html === 'trust' && !isOldVersion;
  return {
    html: new Html(writer.hasRawHtml && !isTrusted ? sanitize(html, isNofollow) : html),
    nodes,
    outline: expansion.outline,
    properties: new Map(Array.from(expansion.properties, ([name, { value }]) => [name, value])),
    widgets: expansion.widgets,
    css,
    isDynamic: expansion.isDynamic,
  };
}

function needsStyling(nodes: readonly Node[]): boolean {
  return nodes.some((node) =>
    node.type === 'code'
      ? node.language !== undefined
      : node.type === 'style' || (isParent(node) && needsStyling(node.children)),
  );
}
