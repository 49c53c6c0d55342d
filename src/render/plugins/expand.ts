import type { Syntax } from '../../config/markup-settings.ts';
import { arrangeBlocks } from '../../markup/blocks.ts';
import { offerCustomMarkup, treatedCall, treatmentOf } from '../../markup/custom-markup.ts';
import { headingKey, Ids } from '../../markup/headings.ts';
import { sectionPrefix } from '../../markup/names.ts';
import { isBlank, isParent, replaceEach, text, titleText, walk, withChildren } from '../../markup/nodes.ts';
import { pluginKey } from '../../markup/plugin-names.ts';
import { pageProperties } from '../../markup/properties.ts';
import type {
  Assignment,
  Document,
  Heading,
  Link,
  Node,
  Parent,
  PluginCall,
  Unread,
  Variable,
} from '../../markup/tree.ts';
import { once, remember } from '../../support/collections.ts';
import { LIMITS, LimitExceeded } from '../../support/limits.ts';
import { messageOf, type Severity, SourceChanged } from '../../support/problems.ts';
import { didYouMean } from '../../support/suggest.ts';
import type { PageSource, WikiQuestions } from '../../wiki/view.ts';
import type { RenderContext } from '../context.ts';
import { LinkReader } from '../link-reader.ts';
import { embed, type Part } from './embed.ts';
import type { InsertedText } from './inserted-texts.ts';
import { parseEmbedded, parseInserted } from './inserted-texts.ts';
import { allWithSourcePage, nodesOf, withSourcePage } from './output.ts';
import type { BuiltInContext, InsertOptions, OutlineEntry, PluginOutput } from './plugin.ts';
import { type Scope, Variables } from './scope.ts';
import { shownAsSource, unreadProblem } from './unread.ts';

/** How many characters a node that a plugin returns counts as, against the limit. */
const NODE_WEIGHT = 4;

type Call = Pick<PluginCall, 'name' | 'source' | 'line' | 'bodyLine'>;

/** Runs one page's plugins, prints its variables and gives its headings their ids. */
export class Expansion {
  readonly ids = new Ids();
  readonly outline: OutlineEntry[] = [];
  readonly widgets = new Set<string>();
  /** The page's SETs. */
  properties: ReadonlyMap<string, Assignment> = new Map();
  /** Whether `url` has made a URL, which holds only at this depth of the site. */
  hasOwnUrls = false;
  readonly #context: RenderContext;
  readonly #wiki = once(() => readingEachPageOnce(this.#context.wiki));
  readonly #variables: Variables;
  /** By page. They are kept to the end of this one, however many there are. */
  readonly #embedded = new Map<string, InsertedText>();
  readonly #pending: (() => void)[] = [];
  /** What plugins made that is not the author's own text, such as a list of pages. */
  readonly #generated = new Set<Node>();
  /** The result, before its blocks are arranged. */
  #expanded: readonly Node[] = [];
  /** Whether a plugin or a variable was replaced, which may leave a block out of place. */
  #isDynamic = false;
  /** How many quotations the node at hand is in. Their headings are no sections of this page. */
  #quoteDepth = 0;
  #calls = 0;
  #insertedLength = 0;

  constructor(context: RenderContext) {
    this.#context = context;
    this.#variables = new Variables(context);
    for (const id of context.takenIds ?? []) this.ids.claim(id);
  }

  /** Throws LimitExceeded if the plugins make too many calls or too much text. */
  run(document: Document, syntax: Syntax, file: string): readonly Node[] {
    const { page } = this.#context;
    if (!document.isPlain) this.properties = pageProperties(document.children, page);
    const scope: Scope = { page, file, syntax, properties: this.properties, depth: 0 };
    if (document.isPlain)
      return document.children.map((node) => (node.type === 'heading' ? this.#heading(node, scope) : node));
    this.#expanded = this.#document(document, scope);
    for (const finish of this.#pending) finish();
    return this.#isDynamic ? arrangeBlocks(this.#expanded) : this.#expanded;
  }

  /** The result of `run` without what plugins generated, or undefined if they generated nothing. */
  withoutGenerated(): readonly Node[] | undefined {
    const filter = (nodes: readonly Node[]): readonly Node[] =>
      replaceEach(nodes, (node) => {
        if (this.#generated.has(node)) return [];
        return isParent(node) ? withChildren(node, filter(node.children)) : node;
      });
    return this.#generated.size > 0 ? arrangeBlocks(filter(this.#expanded)) : undefined;
  }

  id(wanted: string): string {
    return this.#claim(wanted.replace(/\s/g, '_'));
  }

  url(siteUrl: string): string {
    this.hasOwnUrls = true;
    return this.#context.root + siteUrl;
  }

  #claim(id: string): string {
    return this.ids.claim((this.#context.menu?.idPrefix ?? '') + id);
  }

  #document({ children, problems }: Document, scope: Scope): readonly Node[] {
    for (const problem of problems) this.#context.report({ ...problem, file: scope.file });
    return this.#expandAll(children, scope);
  }

  #expandAll(nodes: readonly Node[], scope: Scope): readonly Node[] {
    return replaceEach(nodes, (node) => this.#expand(node, scope));
  }

  #expandChildren({ type, children }: Parent, scope: Scope): readonly Node[] {
    if (type !== 'blockquote') return this.#expandAll(children, scope);
    this.#quoteDepth++;
    try {
      return this.#expandAll(children, scope);
    } finally {
      this.#quoteDepth--;
    }
  }

  #expand(node: Node, scope: Scope): Node | readonly Node[] {
    switch (node.type) {
      case 'text':
        return node;
      case 'variable':
        return this.#print(node, scope);
      case 'plugin':
        return this.#call(node, scope);
      case 'unread':
        return this.#unread(node, scope);
      case 'heading':
        return this.#heading(withChildren(node, this.#expandAll(node.children, scope)), scope);
      default: {
        if (node.type === 'link' && node.embedded) return this.#embed({ ...node, embedded: false }, scope);
        const expanded = isParent(node) ? withChildren(node, this.#expandChildren(node, scope)) : node;
        return scope.page === this.#context.page ? expanded : withSourcePage(scope.page, expanded);
      }
    }
  }

  #heading(heading: Heading, scope: Scope): Heading {
    const { encoding, headingIds } = this.#context.settings.markup;
    const sectionId = this.#claim(sectionPrefix(scope.page, encoding) + headingKey(heading, encoding));
    const slugs = heading.otherIds?.map((other) => this.id(other)) ?? [];
    const id = (headingIds === 'slugs' && slugs[0]) || sectionId;
    const { level, children, isUnlisted } = heading;
    if (this.#quoteDepth === 0)
      this.outline.push({ level, id, title: titleText(children), ...(isUnlisted && { isUnlisted }) });
    if (!heading.otherIds) return { ...heading, id };
    return { ...heading, id, otherIds: id === sectionId ? slugs : slugs.with(0, sectionId) };
  }

  #report(scope: Scope, line: number | undefined, code: string, message: string, severity: Severity = 'warning'): void {
    this.#context.report({ severity, code, file: scope.file, line: line ?? null, message });
  }

  #print({ name, line }: Variable, scope: Scope): Node {
    this.#isDynamic = true;
    const value = this.#variables.get(name, scope);
    if (value !== undefined) {
      this.#countLength(value.length);
      return text(value);
    }
    const message = `There is no variable "${name}".${didYouMean(name, scope.properties.keys())} Set it with [{SET ${name}=…}].`;
    this.#report(scope, line, 'unknown-variable', message);
    return { type: 'problem', source: `[{$${name}}]` };
  }

  #call(call: PluginCall, scope: Scope): Node | readonly Node[] {
    this.#isDynamic = true;
    const { plugins, settings } = this.#context;
    const treatment = treatmentOf(call.name, settings.markup);
    if (treatment) return treatedCall(call, treatment);
    const plugin = plugins.get(pluginKey(call.name));
    if (!plugin) {
      const hint = didYouMean(
        call.name,
        Array.from(plugins.values(), ({ name }) => name),
      );
      const message = `There is no plugin "${call.name}", so the call is shown as written.${hint || ' You can supply your own.'} ${offerCustomMarkup(call.name)}`;
      this.#report(scope, call.line, 'unknown-plugin', message);
      return { type: 'problem', source: call.source };
    }
    this.#countCall();
    const nodes = this.#guarded(call, scope, () =>
      plugin.run(this.#variables.fillIn(call, scope), this.#pluginContext(call, scope)),
    );
    if (!plugin.searchable) for (const node of nodes) this.#generated.add(node);
    return nodes;
  }

  /** Only the owner's own plugin takes a component over: `<Search>` is not the built-in plugin of that name. */
  #unread(node: Unread, scope: Scope): Node | readonly Node[] {
    if (this.#context.plugins.get(pluginKey(node.call.name))?.isOwn) return this.#call(node.call, scope);
    const { code, message } = unreadProblem(node);
    this.#report(scope, node.call.line, code, message);
    this.widgets.add('unread');
    return shownAsSource(node, this.#expandAll(node.children, scope));
  }

  /** `![[target]]` runs like a plugin call, under the same limits. */
  #embed(link: Link, scope: Scope): readonly Node[] {
    this.#isDynamic = true;
    const { line, target } = link;
    const call = { name: 'Embed', source: `![[${target}]]`, line, bodyLine: 1 };
    this.#countCall();
    const { destination } = new LinkReader(this.#context, { file: scope.file ?? '' }).read(link);
    const insert = (markup: string, options: InsertOptions, part: Part): readonly Node[] =>
      this.#insert(markup, options, scope, part);
    const nodes = this.#guarded(call, scope, () =>
      embed(link, destination, { ...this.#pluginContext(call, scope), insert }),
    );
    for (const node of nodes) if (node.type === 'element') this.#generated.add(node);
    return nodes;
  }

  #countCall(): void {
    if (++this.#calls <= LIMITS.pluginCalls) return;
    throw new LimitExceeded(
      `The page makes over ${LIMITS.pluginCalls} plugin calls. Look for pages that insert each other.`,
    );
  }

  /** If a plugin throws, its call is shown as written and the rest of the page is rendered. */
  #guarded(call: Call, scope: Scope, run: () => PluginOutput): readonly Node[] {
    try {
      const nodes = nodesOf(run(), () => this.#countLength(NODE_WEIGHT));
      return scope.page === this.#context.page ? nodes : allWithSourcePage(scope.page, nodes);
    } catch (thrown) {
      if (thrown instanceof LimitExceeded || thrown instanceof SourceChanged) throw thrown;
      this.#report(scope, call.line, 'plugin-failed', `${call.name}: ${messageOf(thrown)}`);
      return [{ type: 'problem', source: call.source }];
    }
  }

  #pluginContext(call: Call, scope: Scope): BuiltInContext {
    const { page, settings, translate, menu } = this.#context;
    return {
      page,
      sourcePage: scope.page,
      wiki: this.#wiki(),
      settings,
      translate,
      url: (siteUrl) => this.url(siteUrl),
      insert: (markup, options) => this.#insert(markup, { line: call.bodyLine, ...options }, scope),
      withOutline: (make) => {
        const children: Node[] = [];
        this.#pending.push(() =>
          children.push(...this.#guarded(call, scope, () => make(menu?.outline ?? this.outline))),
        );
        return { type: 'fragment', children };
      },
      variable: (name) => this.#variables.get(name, scope),
      setVariable: (name, value) => this.#variables.set(name, value),
      id: (wanted) => this.id(wanted),
      use: (widget) => this.widgets.add(widget),
      report: (code, message, severity, line = call.line) => this.#report(scope, line, code, message, severity),
    };
  }

  #insert(markup: string, options: InsertOptions, outer: Scope, part?: Part): readonly Node[] {
    const { settings } = this.#context;
    const wiki = this.#wiki();
    const { page = outer.page, syntax = outer.syntax, variables } = options;
    const inserted = options.page === undefined ? undefined : part ? `${page}#${part.name}` : `${page}\n${markup}`;
    for (let at: Scope | undefined = outer; at && inserted !== undefined; at = at.outer) {
      const isWholeOfShownPage =
        !at.outer && !part?.name && !this.#context.menu && page === at.page && markup === wiki.source(page)?.text;
      if (at.inserted === inserted || isWholeOfShownPage)
        throw new Error(`"${page}" ends up inserting itself. Remove one of the calls.`);
    }
    if (outer.depth >= LIMITS.insertionDepth) {
      throw new LimitExceeded(
        `Insertions are nested over ${LIMITS.insertionDepth} deep. Look for pages that insert each other.`,
      );
    }
    const included = options.page === undefined ? undefined : wiki.includes(page)?.parts;
    const source = { page, markup, syntax, line: options.line, included };
    if (!part) this.#countLength(markup.length);
    const parsed = part
      ? remember(this.#embedded, page, () => parseEmbedded(source, settings.markup))
      : parseInserted(source, settings.markup);
    const shown = part ? { children: part.select(parsed), problems: [] } : parsed.document;
    // Only what is shown of an embedded page counts.
    if (part) walk(shown.children, (node) => this.#countLength(lengthOf(node)));
    const nodes = this.#document(shown, {
      page,
      file: page === outer.page ? outer.file : (wiki.source(page)?.file ?? outer.file),
      syntax,
      properties: parsed.properties,
      variables,
      outer,
      depth: outer.depth + 1,
      ...(inserted === undefined ? {} : { inserted }),
    });
    const [only, ...more] = nodes.filter((node) => !isBlank(node));
    return only?.type === 'paragraph' && more.length === 0 ? only.children : nodes;
  }

  #countLength(length: number): void {
    this.#insertedLength += length;
    if (this.#insertedLength <= LIMITS.expansionLength) return;
    throw new LimitExceeded(
      `Plugins add over ${LIMITS.expansionLength} characters. Look for pages that insert each other.`,
    );
  }
}

/** The characters that a node holds itself, without its children. */
function lengthOf(node: Node): number {
  return Object.values(node).reduce<number>((sum, value) => sum + (typeof value === 'string' ? value.length : 0), 0);
}

/** The wiki reads a page's file whenever it is asked, and one page may insert thousands of sections of another. */
function readingEachPageOnce(wiki: WikiQuestions): WikiQuestions {
  const sources = new Map<string, PageSource | undefined>();
  return { ...wiki, source: (name) => remember(sources, name, () => wiki.source(name)) };
}
