import { contentHash } from '../../repository/pinned-dates.ts';
import type { RemoteVersion, WikiClient } from '../../rpc/client.ts';
import { RequestFailed } from '../../rpc/failure.ts';
import { Fault } from '../../rpc/values.ts';
import { cleanText, decodeBytes } from '../../support/decode.ts';
import { copiedVersion, isSameVersion, type PullContext, withNote } from './context.ts';
import { type FileNames, pageFiles, sidecarText } from './file-names.ts';
import type { CopiedVersion } from './state.ts';

/** The API lists no versions, so every number up to the latest has to be asked for. */
const MOST_VERSIONS = 100_000;

interface Fetched {
  readonly text: Buffer;
  readonly copied: CopiedVersion;
}

/** Brings one page and its history up to date. Returns how many of its versions are new to the folder. */
export async function pullPage(name: string, context: PullContext): Promise<number> {
  const { client, state, copy } = context;
  const files = pageFiles(name, state);
  const known = state.copied(name)?.versions ?? [];
  const { text, copied: latest, isNumbered } = await fetchLatest(name, client);
  const file = files.current;
  const isPresent = copy.has(file);
  if (!context.isFull && isSameVersion(latest, known.at(-1)) && isPresent) return 0;
  copy.check(file, text);
  if (known.length > 0) copy.check(files.sidecar);

  const before = new Map(known.map((version) => [version.version, version]));
  const listed = await context.views.versionsOfPage(name);
  const notes = new Map(listed?.map(({ version, note }) => [version, note]));
  const versions = [...(await pullOlder(name, latest.version, files, context)), latest].map((copied) => {
    const former = before.get(copied.version);
    return withNote(copied, notes.get(copied.version) ?? (isSameVersion(copied, former) ? former?.note : undefined));
  });
  const sidecar = sidecarText(name, versions);
  copy.check(files.sidecar, sidecar);

  const hashes = new Map(versions.map(({ version, hash }) => [version, hash]));
  // On a wiki without history, each text simply replaces the one before.
  const lost = isNumbered ? known.filter(({ version, hash }) => hashes.get(version) !== hash) : [];
  if (lost.length > 0) copy.preserve(files.sidecar);
  if (lost.some((version) => version === known.at(-1))) copy.preserve(file);
  copy.write(file, text, latest.lastModified);
  copy.write(files.sidecar, sidecar, latest.lastModified);
  for (const { version } of known.slice(0, -1)) {
    if (!hashes.has(version) || version === latest.version) copy.setAside(files.fileOf(version));
  }
  state.record({ page: name, attachment: null, versions, owes: ['links', 'pins'] });
  const isNew = (copied: CopiedVersion): boolean => !isSameVersion(copied, before.get(copied.version));
  return versions.filter((copied) => isNew(copied) || (copied.version === latest.version && !isPresent)).length;
}

/** Fetches and writes the versions below `latest` that the folder lacks, and returns them all. */
async function pullOlder(
  name: string,
  latest: number,
  files: FileNames,
  context: PullContext,
): Promise<CopiedVersion[]> {
  const { client, state, copy } = context;
  const known = context.isFull ? [] : (state.copied(name)?.versions ?? []);
  const formerLatest = known.at(-1);
  const refetched =
    formerLatest && formerLatest.version < latest && (await fetchOlder(name, formerLatest.version, client));
  // If the last version that we copied is no longer the same on the server, the page was rolled back, or deleted and
  // made again, and its whole history has to be fetched.
  const isContinued =
    refetched &&
    isSameVersion(refetched.copied, formerLatest) &&
    known.slice(0, -1).every(({ version }) => copy.has(files.fileOf(version)));

  const versions = isContinued ? known.slice(0, -1) : [];
  for (let version = isContinued ? refetched.copied.version : 1; version < latest; version++) {
    const fetched = version === formerLatest?.version ? refetched : await fetchOlder(name, version, client);
    if (!fetched) continue;
    copy.writeVersion(files.fileOf(version), fetched.text, fetched.copied.lastModified);
    versions.push(fetched.copied);
  }
  return versions;
}

async function fetchLatest(name: string, client: WikiClient): Promise<Fetched & { isNumbered: boolean }> {
  const info = await client.info(name);
  if (info.version > MOST_VERSIONS) throw new RequestFailed('unusable', `it claims ${info.version} versions`);
  // Asked for by number, the text is the one described even if somebody is saving the page just now.
  const isNumbered = info.version > 0;
  const numbered = isNumbered ? await client.text(name, info.version) : undefined;
  return { ...fetched(info, numbered?.length ? numbered : await client.text(name)), isNumbered };
}

/** Undefined for a version that was deleted: JSPWiki gives an empty text for one, and cannot describe it. */
async function fetchOlder(name: string, version: number, client: WikiClient): Promise<Fetched | undefined> {
  const text = await client.text(name, version);
  const info = await client.info(name, version).catch((thrown: unknown) => {
    if (thrown instanceof Fault && text.length === 0) return undefined;
    throw thrown;
  });
  if (info?.version === version) return fetched(info, text);
  return text.length === 0 ? undefined : fetched({ name, version, author: null, date: null }, text);
}

function fetched(info: RemoteVersion, text: Buffer): Fetched {
  return { text, copied: copiedVersion(info, contentHash(cleanText(decodeBytes(text, 'UTF-8').text))) };
}
