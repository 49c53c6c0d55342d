import { asNode, element, pageLink } from '../../../../markup/nodes.ts';
import type { Node } from '../../../../markup/tree.ts';
import { titleOf as pageTitle } from '../../../../wiki/naming/namings.ts';
import type { FileRef } from '../../../../wiki/view.ts';
import type { BuiltInContext } from '../../plugin.ts';
import type { Arguments } from './arguments.ts';

/** Something that a list can name: a page, which need not exist, or an attachment, named `Page/file`. */
export type ListItem =
  | { readonly kind: 'page'; readonly name: string }
  | { readonly kind: 'file'; readonly name: string; readonly file: FileRef };

export function pageEntry(name: string): ListItem {
  return { kind: 'page', name };
}

export function fileEntry(file: FileRef): ListItem {
  return { kind: 'file', name: `${file.page}/${file.name}`, file };
}

/** The name as readers see it. */
export function titleOf(entry: ListItem, context: BuiltInContext): string {
  return entry.kind === 'file' ? entry.name : pageTitle(entry.name, context);
}

export function linkTo(entry: ListItem, context: BuiltInContext, label: string = titleOf(entry, context)): Node {
  if (entry.kind === 'page') return pageLink(entry.name, label);
  return element('a', { class: 'attachment', href: context.url(entry.file.url) }, [label]);
}

/** A link to the author's own page, where there is one. */
export function authorLink(author: string, { wiki }: BuiltInContext): Node {
  const page = wiki.resolve(author);
  return page ? pageLink(page.name, author) : asNode(author);
}

/** The page that the argument `page` names, by default the one that holds the call. */
export function chosenPage(args: Arguments, { wiki, sourcePage }: BuiltInContext): string | undefined {
  const name = args.filled('page');
  return name === undefined ? sourcePage : wiki.resolve(name)?.name;
}

export function separated(items: readonly (Node | string)[], separator: string): (Node | string)[] {
  return items.flatMap((item, at) => (at === 0 ? [item] : [separator, item]));
}

/** The CSS for the argument `columns`. */
export function columnStyle(args: Arguments): string | undefined {
  const columns = args.integer('columns') ?? 1;
  return columns > 1 ? `columns: ${columns}` : undefined;
}
