import { contentHash } from '../../repository/pinned-dates.ts';
import type { RemoteVersion, WikiClient } from '../../rpc/client.ts';
import { RequestFailed } from '../../rpc/failure.ts';
import { Fault } from '../../rpc/values.ts';
import { cleanText, decodeBytes } from '../../support/decode.ts';
import { copiedVersion, isSameVersion, type PullContext } from './context.ts';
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
  const { text, copied: latest } = await fetchLatest(name, client);
  const file = files.current;
  const isPresent = copy.has(file);
  if (!context.isFull && isSameVersion(latest, known.at(-1)) && isPresent) return 0;
  copy.check(file, text);
  if (known.length > 0) copy.check(files.sidecar);

  const versions = [...(await pullOlder(name, latest.version, files, context)), latest];
  const sidecar = sidecarText(name, versions);
  const kept = new Set(versions.slice(0, -1).map(({ version }) => version));
  copy.check(files.sidecar, sidecar);
  copy.write(file, text, latest.lastModified);
  copy.write(files.sidecar, sidecar, latest.lastModified);
  for (const { version } of known.slice(0, -1)) if (!kept.has(version)) copy.remove(files.fileOf(version));
  state.record({ page: name, attachment: null, versions, owes: ['links', 'pins'] });
  const before = new Map(known.map((version) => [version.version, version]));
  return versions.filter(
    (version) => !isSameVersion(version, before.get(version.version)) || (version === latest && !isPresent),
  ).length;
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
    copy.write(files.fileOf(version), fetched.text, fetched.copied.lastModified);
    versions.push(fetched.copied);
  }
  return versions;
}

async function fetchLatest(name: string, client: WikiClient): Promise<Fetched> {
  const info = await client.info(name);
  if (info.version > MOST_VERSIONS) throw new RequestFailed('unusable', `it claims ${info.version} versions`);
  // Asked for by number, the text is the one described even if somebody is saving the page just now.
  const numbered = info.version > 0 ? await client.text(name, info.version) : undefined;
  return fetched(info, numbered?.length ? numbered : await client.text(name));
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
