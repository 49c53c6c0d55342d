import type { Severity } from '../support/problems.ts';

/** What every syntax parses into, and what plugins and styles return. Nodes are never changed once made. */
export type Node = Leaf | Parent;

export type Leaf =
  | Text
  | Code
  | Break
  | Rule
  | Image
  | Footnote
  | Variable
  | Assignment
  | AccessRule
  | PluginCall
  | RawHtml
  | Unhonoured;

export type Parent =
  Container | Callout | Tabs | Tab | Emphasis | Heading | List | Item | Row | Cell | Link | Style | Element | Unread;

export interface Text {
  readonly type: 'text';
  readonly value: string;
  /** The spelling before character references or short codes were decoded, where it differs. Heading ids are made from it. */
  readonly written?: string;
}

export interface Code {
  readonly type: 'code';
  readonly value: string;
  readonly block: boolean;
  readonly language?: string;
  /** Shown above a block, such as the name of its file. */
  readonly title?: string;
  /** Present if the lines of a block are numbered. */
  readonly firstLineNumber?: number;
  /** For each line of a block, in order, how it stands out. */
  readonly lineMarks?: readonly (LineMark | undefined)[];
  /** The plain text of the notes that `(1)`, `(2)` and so on refer to in its comments. */
  readonly annotations?: readonly string[];
  /** It is the source of a formula or a diagram, which is drawn in its place. */
  readonly notation?: 'math' | 'mermaid';
  readonly line?: number;
}

/** Readers see a `hidden` line only on request. Where some lines are `focused`, the others are dimmed. */
export type LineMark = 'highlighted' | 'focused' | 'added' | 'removed' | 'warning' | 'error' | 'hidden';

export interface Break {
  readonly type: 'break';
  readonly clearsFloats: boolean;
}

export interface Rule {
  readonly type: 'rule';
}

/** An image whatever its file type. `source` is a URL or an attachment's name, as written. */
export interface Image extends Placed {
  readonly type: 'image';
  readonly source: string;
  readonly alt: string;
  /** Written in `[[ ]]`, so `source` is a plain name and not percent-encoded. */
  readonly wikiLink?: boolean;
  readonly attributes?: Attributes;
}

export interface Footnote extends Placed {
  readonly type: 'footnote';
  readonly role: 'reference' | 'definition';
  readonly name: string;
  /** Shown in square brackets. */
  readonly label: string;
  /** The label is a number that the author did not write. */
  readonly isNumbered?: boolean;
}

export interface Variable extends Placed {
  readonly type: 'variable';
  readonly name: string;
}

/** `[{SET name=value}]`, or a key of the front matter. */
export interface Assignment extends Placed {
  readonly type: 'set';
  readonly name: string;
  readonly value: string;
}

export interface AccessRule extends Placed {
  readonly type: 'access';
  /** Such as `ALLOW view Ann`. */
  readonly text: string;
}

export interface PluginCall extends Placed {
  readonly type: 'plugin';
  /** As written, perhaps with a Java package. */
  readonly name: string;
  readonly args: ReadonlyMap<string, string>;
  /** The arguments that have no `name=`. */
  readonly words: readonly string[];
  /** All that stands between the name and the body. */
  readonly argumentText: string;
  /** The text after the first empty line. */
  readonly body: string;
  readonly bodyLine: number;
  /** The whole call, as written. */
  readonly source: string;
}

/** HTML that the author typed, on a wiki that allows it. It need not be balanced. */
export interface RawHtml extends Placed {
  readonly type: 'html';
  readonly value: string;
  readonly block: boolean;
  /** With the feature `htmlLinks`, the addresses in it, in order. */
  readonly urls?: readonly HtmlUrl[];
}

export interface HtmlUrl {
  /** As written, with character references decoded. */
  readonly target: string;
  /** True for a link's `href`, and false for what the browser loads, such as an image's `src`. */
  readonly isLink: boolean;
  /** Where it stands in the node's `value`. */
  readonly start: number;
  readonly end: number;
  readonly line: number;
}

/** Source text shown as written, because it could not be honoured. */
export interface Unhonoured {
  readonly type: 'problem';
  readonly source: string;
  readonly block?: boolean;
}

/** Code that only the former generator could run, such as a React component. Its children are the Markdown inside it. */
export interface Unread {
  readonly type: 'unread';
  readonly kind: 'component' | 'expression' | 'liquid' | 'api' | 'outline';
  /** What an owner's plugin of its name is given. */
  readonly call: PluginCall;
  /** The source before the children, and after them. */
  readonly opening: string;
  readonly closing: string;
  readonly block: boolean;
  readonly children: readonly Node[];
}

/** A `fragment` stands for its children and adds nothing. A `title` is the first child of a call-out. */
export interface Container {
  readonly type: 'paragraph' | 'blockquote' | 'title' | 'table' | 'definitions' | 'term' | 'definition' | 'fragment';
  readonly children: readonly Node[];
  readonly line?: number;
  /** @deprecated Makes a plugin's `blockquote` a call-out, whose title is its first paragraph. Return a `Callout`. */
  readonly callout?: Pick<Callout, 'kind' | 'fold'> & { readonly hasTitle: boolean };
}

/** A note, a warning or the like. */
export interface Callout {
  readonly type: 'callout';
  /** In lower case, such as `note`. */
  readonly kind: string;
  /** How it starts, if readers can fold it. */
  readonly fold?: 'open' | 'closed' | undefined;
  /** It is not even headed by its kind, unless it folds. */
  readonly isUntitled?: boolean;
  readonly children: readonly Node[];
  readonly line?: number;
}

/** A set of tabs, of which readers see one at a time. Choosing one also chooses those of its label in other sets. */
export interface Tabs {
  readonly type: 'tabs';
  readonly children: readonly Node[];
}

export interface Tab {
  readonly type: 'tab';
  readonly label: string;
  /** It must be unique on the page. */
  readonly id?: string;
  /** It starts open, in place of the first. */
  readonly isSelected?: boolean;
  readonly children: readonly Node[];
}

export interface Emphasis {
  readonly type: 'bold' | 'italic' | 'monospace' | 'strike' | 'underline' | 'superscript' | 'subscript';
  readonly children: readonly Node[];
}

export interface Heading {
  readonly type: 'heading';
  /** The HTML level. `!!!` is 2, because the page's name is the one heading of level 1. */
  readonly level: number;
  readonly children: readonly Node[];
  /** Given when the page is expanded. */
  readonly id?: string;
  /** Further ids that lead here, such as the slug that JSPWiki gives a Markdown heading. */
  readonly otherIds?: readonly string[];
  /** It gives the page its title, so the page itself does not show it a second time. */
  readonly isTitle?: boolean;
  /** A table of contents in the text leaves it out. */
  readonly isUnlisted?: boolean;
}

export interface List {
  readonly type: 'list';
  readonly ordered: boolean;
  readonly start?: number;
  readonly children: readonly Node[];
}

export interface Item {
  readonly type: 'item';
  /** Present in a task list. */
  readonly checked?: boolean;
  readonly children: readonly Node[];
}

export interface Row {
  readonly type: 'row';
  readonly children: readonly Node[];
  readonly line?: number;
}

export interface Cell {
  readonly type: 'cell';
  readonly header: boolean;
  readonly align?: 'left' | 'center' | 'right';
  readonly children: readonly Node[];
}

export interface Link extends Placed {
  readonly type: 'link';
  /** As written: a URL, `Wiki:Page`, `Page/file`, `Page#Section`, `#Section` or a page's name. */
  readonly target: string;
  readonly children: readonly Node[];
  /** Whether the author gave a label apart from the target. */
  readonly labelled: boolean;
  /** Stays a link even if the target's name is an image's. */
  readonly neverImage?: boolean;
  /** The target is the exact name of a page, and is not read as any other form. */
  readonly exact?: boolean;
  /** Written in `[[ ]]` with the feature `wikiLinks`, so `target` is a plain name and not percent-encoded. */
  readonly wikiLink?: boolean;
  /** Either side of `[[a|b]]` can be the target. The node reads it as target `a`, and this as target `b`. */
  readonly reversed?: Pick<Link, 'target' | 'children'>;
  /** `![[target]]`, which shows the target in place of the link. */
  readonly embedded?: boolean;
  readonly attributes?: Attributes;
  /** The properties in `[label|Kind{name='value'}]`. */
  readonly properties?: ReadonlyMap<string, string>;
}

/** `%%a.b(css)`. */
export interface Style extends Placed {
  readonly type: 'style';
  readonly classes: readonly string[];
  readonly css: string;
  readonly block: boolean;
  readonly children: readonly Node[];
}

/** An HTML element made by a plugin or a style. Unsafe tags, attributes, URLs and CSS are dropped when it is written. */
export interface Element {
  readonly type: 'element';
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly Node[];
}

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface Placed {
  /** From 1. Absent on what no author wrote. */
  readonly line?: number;
  /** The page whose text this came from, where that is not the page being shown. */
  readonly page?: string;
}

export interface MarkupProblem {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly line: number;
}

/** The keys of front matter that mean something to wikigen. */
/** What a page's front matter says of its entry in the menu, apart from its order. */
export interface MenuKeys {
  readonly label?: string | undefined;
  /** What a Docusaurus sidebar calls it. */
  readonly id?: string | undefined;
  /** The title of its parent, and then perhaps that of a page further up. */
  readonly ancestors?: readonly string[];
  readonly isLeftOut?: boolean;
}

export interface FrontMatter {
  readonly title: string | undefined;
  readonly description: string | undefined;
  /** The image for the previews of links to the page. */
  readonly image: string | undefined;
  /** Undefined if it has none of these keys. */
  readonly address: AddressKeys | undefined;
  /** The page's place among its neighbours in the navigation. Lower numbers come first. */
  readonly order: number | undefined;
  readonly menu: MenuKeys | undefined;
  /** Other names of this page. */
  readonly aliases: readonly string[];
  readonly tags: readonly string[];
  readonly redirectFrom: readonly string[];
}

/** The keys of front matter that a page's address may be made from. */
export interface AddressKeys {
  readonly permalink?: string | undefined;
  readonly slug?: string | undefined;
  readonly id?: string | undefined;
  /** It says `parse_number_prefixes: false`. */
  readonly keepsNumbers?: true | undefined;
  readonly date?: string | undefined;
  readonly categories?: readonly string[] | undefined;
}

export interface Document {
  readonly children: readonly Node[];
  readonly problems: readonly MarkupProblem[];
  /** It has no plugin, variable, SET or style, and every heading is at the top, so later steps need not look. */
  readonly isPlain?: boolean;
  readonly frontMatter?: FrontMatter;
  /** With `hasPageMetadata`: the front matter's title, or else a leading first-level heading that is the only one. */
  readonly title?: string;
}
