import type { MarkupSettings, Syntax } from '../../config/markup-settings.ts';
import { cleanLink } from '../../markup/names.ts';
import { walk } from '../../markup/nodes.ts';
import { parse } from '../../markup/parse.ts';
import { isCallTo } from '../../markup/plugin-names.ts';
import type { Node } from '../../markup/tree.ts';
import type { LocalLink } from '../../rpc/client.ts';
import { cleanText } from '../../support/decode.ts';
import type { PullContext } from './context.ts';
import { pageFiles } from './file-names.ts';

export interface AttachmentLink {
  readonly page: string;
  readonly attachment: string;
  /** The address that the server gave, or empty for a link that was found in the text. */
  readonly href: string;
}

type IsPage = (name: string) => boolean;

const EDITOR = /\bEdit\.jsp\b|[?&]do=Edit\b/;
const MARKUP: Omit<MarkupSettings, 'syntax'> = {
  features: [],
  hasPageMetadata: false,
  headingIds: 'sections',
  encoding: 'UTF-8',
  camelCaseLinks: false,
  html: 'escape',
  creole: { strike: false, lineBreaks: false, sectionLinks: false },
};

/**
 * The attachments that a page's current text refers to. The server's `listLinks` leaves out those of the Image plugin,
 * and is empty on a wiki that uses Markdown, so the copied text is searched as well.
 */
export async function findAttachments(page: string, context: PullContext, isPage: IsPage): Promise<AttachmentLink[]> {
  const { client, state, copy } = context;
  const listed = await client.localLinks(page);
  const text = cleanText(copy.readText(pageFiles(page, state).current) ?? '');
  const targets = [...imagePluginTargets(text), ...(listed.length === 0 ? markdownTargets(text) : [])];
  return [
    ...listed.flatMap((link) => listedAttachment(link, isPage) ?? []),
    ...targets.flatMap((target) => writtenAttachment(target, page, isPage) ?? []),
  ];
}

/** `listLinks` calls pages and attachments alike `local`. An attachment is a `Page/file` that is no page. */
function listedAttachment({ page: name, href }: LocalLink, isPage: IsPage): AttachmentLink | undefined {
  const slash = name.lastIndexOf('/');
  if (slash <= 0 || EDITOR.test(href) || (isPage(name) && !/\battach[/?]/.test(href))) return undefined;
  return { page: name.slice(0, slash), attachment: name.slice(slash + 1), href };
}

/** Reads `Page/file`, `attach/Page/file`, or a name with an extension, which is a file of the page itself. */
function writtenAttachment(target: string, ownPage: string, isPage: IsPage): AttachmentLink | undefined {
  if (/^[/#]|[:?]/.test(target) || isPage(target.replace(/#.*/, ''))) return undefined;
  const path = target.replace(/^attach\/(?=.+\/)/, '');
  const slash = path.lastIndexOf('/');
  const attachment = path.slice(slash + 1);
  if (slash < 0) return /\.[a-z\d]*[a-z][a-z\d]*$/i.test(path) ? { page: ownPage, attachment, href: '' } : undefined;
  const parent = path.slice(0, slash);
  return attachment === '' ? undefined : { page: isPage(parent) ? parent : cleanLink(parent), attachment, href: '' };
}

function imagePluginTargets(text: string): string[] {
  const targets: string[] = [];
  walk(nodesOf(text, 'jspwiki'), (node) => {
    if (!isCallTo(node, 'image')) return;
    for (const [name, value] of node.args) if (/^(?:src|link)$/i.test(name)) targets.push(value.trim());
  });
  return targets;
}

function markdownTargets(text: string): string[] {
  const targets: string[] = [];
  walk(nodesOf(text, 'markdown'), (node) => {
    if (node.type === 'link') targets.push(node.target);
    else if (node.type === 'image') targets.push(node.source);
  });
  return targets;
}

const nodesOf = (text: string, syntax: Syntax): readonly Node[] => parse(text, { ...MARKUP, syntax }).children;
