import { element, isBlank, isParent, replaceEach, text, withChildren } from '../../markup/nodes.ts';
import { PROPERTIES_CLASS } from '../../markup/properties.ts';
import type { Link, Node } from '../../markup/tree.ts';
import type { Destination } from '../../wiki/destinations.ts';
import type { InsertedText } from './inserted-texts.ts';
import type { BuiltInContext, InsertOptions } from './plugin.ts';

const AUDIO = /\.(?:mp3|m4a|ogg|oga|opus|wav|flac)$/i;
const PDF = /\.pdf$/i;
const VIDEO = /\.(?:mp4|m4v|webm|ogv|mov)$/i;

/** Picks the nodes of an inserted text that are shown. */
export interface Part {
  /** Empty for the whole text. */
  readonly name: string;
  select(text: InsertedText): readonly Node[];
}

interface EmbedContext extends Pick<BuiltInContext, 'sourcePage' | 'wiki' | 'url' | 'use'> {
  insert(markup: string, options: InsertOptions, part: Part): readonly Node[];
}

/** What `![[target]]` shows: a page, one of its sections or blocks, a PDF or a player. Anything else stays a link. */
export function embed(link: Link, destination: Destination, context: EmbedContext): Node {
  if (destination.kind === 'file') {
    const { name, url } = destination.file;
    if (PDF.test(name)) {
      context.use('pdf');
      return element('div', { class: 'embedded-pdf' }, [link.labelled ? link : { ...link, children: [text(name)] }]);
    }
    const player = AUDIO.test(name) ? 'audio' : VIDEO.test(name) ? 'video' : undefined;
    return player ? element(player, { src: context.url(url), controls: '', preload: 'metadata' }, [link]) : link;
  }
  if (destination.kind !== 'page' && destination.kind !== 'jump') return link;
  const page = destination.kind === 'page' ? destination.page.name : context.sourcePage;
  const source = context.wiki.source(page);
  if (!source) return link;

  const { section = '' } = destination;
  const select = ({ document, parts }: InsertedText): readonly Node[] =>
    replaceEach((section === '' ? document.children : parts().named(section)) ?? [], asInserted);
  const content = context.insert(source.text, { page, syntax: source.syntax }, { name: section, select });
  // As a link, a section that is not there gets reported.
  if (content.every(isBlank)) return link;
  context.use('plugins');
  const toOrigin = { ...link, children: [text(context.wiki.placement(page).title)] };
  const origin = element('p', { class: 'embedded-origin', 'data-generated': link.labelled ? undefined : '' }, [
    link.labelled ? link : toOrigin,
  ]);
  return element('div', { class: 'inserted-page embedded' }, [...content, origin]);
}

/** An inserted heading is no title. Headings and blocks leave their short ids to those of the page that shows them. */
function asInserted(node: Node): Node | readonly Node[] {
  if (node.type === 'element' && node.attributes.class === PROPERTIES_CLASS) return [];
  if (node.type === 'heading') return { type: 'heading', level: node.level, children: node.children };
  if (!isParent(node)) return node;
  const children = replaceEach(node.children, asInserted);
  const hasBlockId = node.type === 'element' && node.attributes.id?.startsWith('^');
  return hasBlockId ? { ...node, attributes: {}, children } : withChildren(node, children);
}
