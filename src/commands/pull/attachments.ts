import { contentHash } from '../../repository/pinned-dates.ts';
import type { RemoteVersion, WikiClient } from '../../rpc/client.ts';
import { failedFor, ignoreFailure } from '../../rpc/failure.ts';
import type { ListedVersion } from '../../rpc/info-view.ts';
import type { AttachmentLink } from './attachment-links.ts';
import { copiedVersion, isCopyOf, isSameVersion, type PullContext, withNote } from './context.ts';
import { attachmentFiles, type FileNames, sidecarText } from './file-names.ts';
import type { CopiedVersion } from './state.ts';

/** One attachment that is being copied. */
interface Job extends PullContext {
  readonly link: AttachmentLink;
  readonly files: FileNames;
  /** The versions that were copied before. */
  readonly known: readonly CopiedVersion[];
}

interface Download {
  readonly body: Buffer;
  readonly hash: string;
  readonly date: number | null;
}

/** Brings an attachment and its history up to date. Returns whether any version is new to the folder. */
export async function pullAttachment(link: AttachmentLink, context: PullContext): Promise<boolean> {
  const { client, state, copy, views, isFull } = context;
  const { page, attachment } = link;
  const files = attachmentFiles(page, attachment, state);
  const known = state.copied(page, attachment)?.versions ?? [];
  const last = known.at(-1);
  const isPresent = last !== undefined && copy.has(files.fileOf(last.version));
  const info = await infoIfGiven(`${page}/${attachment}`, client);
  if (info && isCopyOf(last, info) && isPresent && !isFull) return false;
  if (last) copy.check(files.sidecar);

  const job: Job = { ...context, link, files, known };
  const listed = await views.versionsOfAttachment(link);
  const versions = listed.length > 0 ? await pullListed(listed, job) : await pullCurrent(info, job);
  const before = new Map(known.map((copied) => [copied.version, copied]));
  const lost = known.filter(({ version, hash }) => versions.find((kept) => kept.version === version)?.hash !== hash);
  if (lost.length > 0) copy.preserve(files.sidecar);
  copy.write(files.sidecar, sidecarText(`${page}/${attachment}`, versions), versions.at(-1)?.lastModified ?? null);
  for (const { version } of lost)
    if (!versions.some((kept) => kept.version === version)) copy.setAside(files.fileOf(version));
  state.record({ page, attachment, versions, owes: ['pins'] });
  return !isPresent || versions.some((copied) => !isSameVersion(copied, before.get(copied.version)));
}

/** Copies the versions that the info view lists. The newest is first, so that no older one ever passes for it. */
async function pullListed(listed: readonly ListedVersion[], job: Job): Promise<CopiedVersion[]> {
  const { copy, files, known, isFull } = job;
  const versions: CopiedVersion[] = [];
  for (const row of listed.toReversed()) {
    const copied = known.find(({ version }) => version === row.version);
    if (copied && !isFull && isCopyOf(copied, row) && copy.has(files.fileOf(row.version))) {
      versions.unshift(withNote(copied, row.note));
      continue;
    }
    const downloaded = await download(job, row.version).catch((thrown: unknown) => {
      if (versions.length > 0 && failedFor(thrown, 'absent')) return undefined;
      throw thrown;
    });
    if (downloaded)
      versions.unshift(withNote(store({ ...row, date: row.date ?? downloaded.date }, downloaded, job), row.note));
  }
  return versions;
}

/** Without an info view there is only the current version. If the API does not number it either, each new content is one. */
async function pullCurrent(info: RemoteVersion | undefined, job: Job): Promise<CopiedVersion[]> {
  const { known, link, views } = job;
  const last = known.at(-1);
  const downloaded = await download(job);
  views.lacksHistory(link);
  const isSame = last?.hash === downloaded.hash;
  const version = info?.version ?? (last?.version ?? 0) + (isSame ? 0 : 1);
  const latest = store(info ?? { version, author: null, date: downloaded.date }, downloaded, job);
  if (isSame && last.version === latest.version) return [...known.slice(0, -1), withNote(latest, last.note)];
  // A number that has not grown shows that the attachment was deleted and uploaded again.
  return latest.version > (last?.version ?? 0) ? [...known, latest] : [latest];
}

function store(described: Omit<RemoteVersion, 'name'>, { body, hash }: Download, job: Job): CopiedVersion {
  const copied = copiedVersion(described, hash);
  job.copy.writeVersion(job.files.fileOf(copied.version), body, copied.lastModified);
  return copied;
}

/** The API does not promise to describe attachments, so any failure means that it does not. */
async function infoIfGiven(name: string, client: WikiClient): Promise<RemoteVersion | undefined> {
  const info = await client.info(name).catch(ignoreFailure);
  return info?.name === name ? info : undefined;
}

async function download({ client, link }: Job, version?: number): Promise<Download> {
  const { body, headers } = await client.server.inSession((session) => {
    const address = session.addresses.attachment(link.page, link.attachment, link.href);
    if (version !== undefined) address.searchParams.set('version', String(version));
    return session.download(address, link.attachment, 'all');
  });
  return { body, hash: contentHash(body), date: Date.parse(headers.get('last-modified') ?? '') || null };
}
