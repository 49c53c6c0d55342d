import { isBlank } from '../markup/nodes.ts';
import type { Callout, Code, Element, Heading, Link, Node, RawHtml, Row } from '../markup/tree.ts';
import { escapeHtml } from '../support/html.ts';
import type { Translate } from '../support/translate.ts';
import { calloutHtml } from './callouts.ts';
import type { LinkWriter } from './links.ts';
import type { NotationWriter } from './notations.ts';
import { SAFE_TAGS } from './safe.ts';
import { paneElement } from './styles/tabs.ts';
import { tag } from './tags.ts';
import type { Widget } from './theme/widgets.ts';

const TAGS = {
  paragraph: 'p',
  title: 'p',
  term: 'dt',
  definition: 'dd',
  row: 'tr',
  bold: 'b',
  italic: 'i',
  monospace: 'code',
  strike: 's',
  underline: 'u',
  superscript: 'sup',
  subscript: 'sub',
} as const;

/** Comments and scripts are matched only to step over them. */
const RAW_HEADING = /<!--[\s\S]*?(?:-->|$)|<script\b[\s\S]*?(?:<\/script|$)|<h([1-6])(?=[\s>])/gi;

export interface WriterContext {
  readonly links: LinkWriter;
  readonly notations: Pick<NotationWriter, 'write'>;
  readonly translate: Translate;
  use(widget: Widget): void;
}

/** The HTML of one top-level node of a text. */
export interface Piece {
  readonly html: string;
  /** Whether it holds HTML that an author typed, and so cannot be trusted as it is. */
  readonly hasRawHtml: boolean;
}

export function joined(pieces: readonly Piece[]): string {
  return pieces.map(({ html }) => html).join('');
}

/** Writes an expanded and arranged tree as HTML. */
export class HtmlWriter {
  readonly #links: LinkWriter;
  readonly #notations: WriterContext['notations'];
  readonly #translate: Translate;
  readonly #use: WriterContext['use'];
  /** Those of the headings that the next one may come under, from the page's name on. */
  readonly #openLevels = [1];
  #hasRawHtml = false;
  #inLink = false;
  #inHtmlLink = false;

  constructor({ links, notations, translate, use }: WriterContext) {
    this.#notations = notations;
    this.#use = use;
    this.#links = links;
    this.#translate = translate;
  }

  /** Writes the next top-level node. */
  piece(node: Node): Piece {
    this.#hasRawHtml = false;
    const html = this.write([node]);
    return { html, hasRawHtml: this.#hasRawHtml };
  }

  write(nodes: readonly Node[]): string {
    let html = '';
    for (const node of nodes) html += node.type === 'text' ? escapeHtml(node.value) : this.#node(node);
    return html;
  }

  #node(node: Exclude<Node, { type: 'text' }>): string {
    switch (node.type) {
      case 'link':
        return this.#link(node);
      case 'heading':
        return this.#heading(node);
      case 'list': {
        const start = node.start === undefined || node.start === 1 ? '' : ` start="${Number(node.start)}"`;
        return node.ordered ? `<ol${start}>${this.write(node.children)}</ol>` : `<ul>${this.write(node.children)}</ul>`;
      }
      case 'item':
        return `<li>${node.checked === undefined ? '' : this.#checkbox(node.checked)}${this.write(node.children)}</li>`;
      case 'table':
        return this.#table(node.children);
      case 'cell': {
        const [name, inner] = [node.header ? 'th' : 'td', this.write(node.children)];
        return node.align ? tag(name, { style: `text-align:${node.align}` }, inner) : `<${name}>${inner}</${name}>`;
      }
      case 'definitions': {
        const lacksMeaning = node.children.findLast((child) => !isBlank(child))?.type === 'term';
        return `<dl>${this.write(node.children)}${lacksMeaning ? '<dd></dd>' : ''}</dl>`;
      }
      case 'code':
        return node.notation ? this.#notations.write(node) : code(node);
      case 'style':
        return tag(
          node.block ? 'div' : 'span',
          { class: node.classes.join(' '), style: node.css },
          this.write(node.children),
        );
      case 'element':
        return this.#element(node);
      case 'image':
        return this.#links.image(node, this.#inLink || this.#inHtmlLink);
      case 'footnote':
        return this.#inLink ? `[${escapeHtml(node.label)}]` : this.#links.footnote(node);
      case 'break':
        return node.clearsFloats ? '<br class="clear">' : '<br>';
      case 'rule':
        return '<hr>';
      case 'html':
        return this.#rawHtml(node);
      case 'blockquote':
        return `<blockquote>${this.write(node.children)}</blockquote>`;
      case 'callout':
        return this.#callout(node);
      case 'tabs':
        this.#use('tabs');
        return `<div class="wg-tabs" data-linked>${this.write(node.children)}</div>`;
      case 'tab':
        return this.#element(paneElement(node, 'div'));
      case 'problem':
      case 'plugin':
        return tag('block' in node && node.block ? 'pre' : 'span', { 'data-problem': '' }, escapeHtml(node.source));
      case 'fragment':
      case 'unread':
        return this.write(node.children);
      case 'variable':
      case 'set':
      case 'access':
        return '';
      default: {
        const name = TAGS[node.type];
        const inner = this.write(node.children);
        return inner === '' && name !== 'dt' && name !== 'dd' ? '' : `<${name}>${inner}</${name}>`;
      }
    }
  }

  /** The content of a link, in which no other link can stand. */
  #label(nodes: readonly Node[]): string {
    this.#inLink = true;
    const label = this.write(nodes);
    this.#inLink = false;
    return label;
  }

  #link(link: Link): string {
    return this.#inLink ? this.write(link.children) : this.#links.link(link, (label) => this.#label(label));
  }

  #element({ tag: name, attributes, children }: Element): string {
    if (!SAFE_TAGS.has(name) || (name === 'a' && this.#inLink)) return this.write(children);
    if (name !== 'a') return tag(name, attributes, this.write(children));
    return tag(name, { ...attributes, rel: this.#links.rel(attributes.href, attributes.rel) }, this.#label(children));
  }

  #callout(callout: Callout): string {
    this.#use('callouts');
    const [first, ...rest] = callout.children;
    const [title, body] = first?.type === 'title' ? [first.children, rest] : [[], callout.children];
    return calloutHtml(callout, this.write(title), this.write(body), this.#translate);
  }

  #rawHtml(node: RawHtml): string {
    this.#hasRawHtml = true;
    if (/^<\/?a[\s>]/i.test(node.value)) this.#inHtmlLink = node.value[1] !== '/';
    const html = node.urls ? this.#links.rawHtml(node) : node.value;
    if (html.includes('aria-level')) return html;
    return html.replace(
      RAW_HEADING,
      (start, level?: string) => start + (level ? this.#depthAttribute(Number(level)) : ''),
    );
  }

  #heading({ level, id, otherIds = [], children }: Heading): string {
    const rank = Math.min(Math.max(level, 1), 6);
    const [name, depth] = [`h${rank}`, this.#depthAttribute(rank)];
    const inner = otherIds.map((other) => tag('span', { id: other })).join('') + this.write(children);
    if (id === undefined) return `<${name}${depth}>${inner}</${name}>`;
    const [safeId, label] = [escapeHtml(id), escapeHtml(this.#translate('Link to this section'))];
    return `<${name} id="${safeId}"${depth}>${inner}<a class="hashlink" href="#${safeId}" aria-label="${label}"></a></${name}>`;
  }

  /** Authors pick a heading by its size and skip levels, which a screen reader's user would then look for. */
  #depthAttribute(level: number): string {
    while ((this.#openLevels.at(-1) ?? 0) >= level) this.#openLevels.pop();
    const depth = this.#openLevels.push(level);
    return depth === level ? '' : ` aria-level="${depth}"`;
  }

  #checkbox(checked: boolean): string {
    const label = checked ? this.#translate('Done') : this.#translate('Not done');
    return tag('input', {
      type: 'checkbox',
      disabled: '',
      checked: checked ? '' : undefined,
      'aria-label': label,
      'data-generated': '',
    });
  }

  #table(children: readonly Node[]): string {
    const rows = children.filter((row) => !isBlank(row));
    const isHead = (row: Node | undefined): row is Row =>
      row?.type === 'row' && row.children.every((cell) => cell.type !== 'cell' || cell.header);
    const head = rows.length > 1 && isHead(rows[0]) ? `<thead>${this.write(rows.splice(0, 1))}</thead>` : '';
    return `<table class="wikitable">${head}<tbody>${this.write(rows)}</tbody></table>`;
  }
}

function code({ value, block }: Code): string {
  return block
    ? `<pre><code>${escapeHtml(value)}</code></pre>`
    : `<code class="inline-code">${escapeHtml(value)}</code>`;
}
