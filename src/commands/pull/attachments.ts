import { encodeName } from '../../markup/names.ts';
import { contentHash } from '../../repository/pinned-dates.ts';
import type { RemoteVersion, WikiClient } from '../../rpc/client.ts';
import type { Reply } from '../../rpc/connection.ts';
import { RequestFailed } from '../../rpc/failure.ts';
import { Fault } from '../../rpc/values.ts';
import type { AttachmentLink } from './attachment-links.ts';
import { copiedVersion, isCopyOf, isSameVersion, type PullContext } from './context.ts';
import { attachmentFiles, sidecarText } from './file-names.ts';

const LARGEST_ATTACHMENT_BYTES = 1 << 30;
/** Names that a server may well send as HTML. For any other, HTML is an error page or a login form. */
const MAY_BE_HTML = /\.[sx]?html?$|^[^.]*$/i;

/** Copies an attachment's current version, which is all that a link reveals. Returns whether it is new to the folder. */
export async function pullAttachment(
  link: AttachmentLink,
  { client, state, copy, isFull }: PullContext,
): Promise<boolean> {
  const { page, attachment } = link;
  const files = attachmentFiles(page, attachment, state);
  const known = state.copied(page, attachment)?.versions ?? [];
  const last = known.at(-1);
  const isPresent = last !== undefined && copy.has(files.fileOf(last.version));
  const info = await infoIfGiven(`${page}/${attachment}`, client);
  if (info && isCopyOf(last, info) && isPresent && !isFull) return false;

  const { body, headers } = await download(link, client);
  const hash = contentHash(body);
  const version = (last?.version ?? 0) + (last?.hash === hash ? 0 : 1);
  const date = Date.parse(headers.get('last-modified') ?? '') || null;
  const latest = copiedVersion(info ?? { version, author: null, date }, hash);
  if (isSameVersion(latest, last) && isPresent) return false;

  const versions = [...known.filter((older) => older.version < latest.version), latest];
  const sidecar = sidecarText(`${page}/${attachment}`, versions);
  copy.check(files.sidecar, sidecar);
  copy.write(files.fileOf(latest.version), body, latest.lastModified);
  copy.write(files.sidecar, sidecar, latest.lastModified);
  for (const newer of known) if (newer.version > latest.version) copy.remove(files.fileOf(newer.version));
  state.record({ page, attachment, versions, owes: ['pins'] });
  return true;
}

/** The API does not promise to describe attachments, so any failure means that it does not. */
async function infoIfGiven(name: string, client: WikiClient): Promise<RemoteVersion | undefined> {
  try {
    const info = await client.info(name);
    return info.name === name ? info : undefined;
  } catch (thrown) {
    if (thrown instanceof Fault || thrown instanceof RequestFailed) return undefined;
    throw thrown;
  }
}

/** A wiki behind a proxy may think it has another address. Its files are then asked for where JSPWiki keeps them. */
function addressOf({ page, attachment, href }: AttachmentLink, base: URL): URL {
  const given = href !== '' && URL.canParse(href, base.href) ? new URL(href, base) : undefined;
  if (given?.origin === base.origin) return given;
  const [folder, file] = [page, attachment].map((name) => encodeName(name).replaceAll('+', '%20'));
  const usual = new URL(`attach/${folder}/${file}`, base);
  if (usual.href.startsWith(`${base.href}attach/`)) return usual;
  throw new RequestFailed('elsewhere', 'it is on another host');
}

function download(link: AttachmentLink, { server }: WikiClient): Promise<Reply> {
  return server.inSession(async (session) => {
    const reply = await session.get(addressOf(link, server.base), LARGEST_ATTACHMENT_BYTES);
    const isWebPage = /^text\/html\b/i.test(reply.headers.get('content-type') ?? '');
    if (!isWebPage || MAY_BE_HTML.test(link.attachment)) return reply;
    throw new RequestFailed('unavailable', 'the answer is a web page, not the file');
  });
}
