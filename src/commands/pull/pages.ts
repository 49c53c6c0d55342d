import { contentHash } from '../../repository/pinned-dates.ts';
import type { PageInfo, WikiClient } from '../../rpc/client.ts';
import { RequestFailed } from '../../rpc/connection.ts';
import { Fault } from '../../rpc/values.ts';
import { cleanText, decodeBytes } from '../../support/decode.ts';
import { describe, isSame, type Job } from './job.ts';
import { type Layout, pageLayout, sidecarText } from './layout.ts';
import type { CopiedVersion } from './state.ts';

/** The API lists no versions, so every number up to the latest has to be asked for. */
const MOST_VERSIONS = 100_000;

interface Fetched {
  readonly text: Buffer;
  readonly copied: CopiedVersion;
}

/** Brings one page and its history up to date. Returns how many of its versions are new to the folder. */
export async function pullPage(name: string, job: Job): Promise<number> {
  const { client, state, copy } = job;
  const layout = pageLayout(name);
  const known = state.copied(name)?.versions ?? [];
  const { text, copied: latest } = await fetchLatest(name, client);
  const file = layout.fileOf(latest.version, true);
  const isPresent = copy.has(file);
  if (!job.isFull && isSame(latest, known.at(-1)) && isPresent) return 0;
  copy.check(file, text);
  if (known.length > 0) copy.check(layout.sidecar);

  const versions = [...(await pullOlder(name, latest.version, layout, job)), latest];
  const sidecar = sidecarText(name, versions);
  const kept = new Set(versions.slice(0, -1).map(({ version }) => version));
  copy.check(layout.sidecar, sidecar);
  copy.write(file, text, latest.lastModified);
  copy.write(layout.sidecar, sidecar, latest.lastModified);
  for (const { version } of known.slice(0, -1)) if (!kept.has(version)) copy.remove(layout.fileOf(version));
  state.record({ page: name, attachment: null, versions, owes: ['links', 'pins'] });
  const before = new Map(known.map((version) => [version.version, version]));
  return versions.filter(
    (version) => !isSame(version, before.get(version.version)) || (version === latest && !isPresent),
  ).length;
}

/** Fetches and writes the versions below `latest` that the folder lacks, and returns them all. */
async function pullOlder(name: string, latest: number, layout: Layout, job: Job): Promise<CopiedVersion[]> {
  const { client, state, copy } = job;
  const known = job.isFull ? [] : (state.copied(name)?.versions ?? []);
  const formerLatest = known.at(-1);
  const joint = formerLatest && formerLatest.version < latest && (await fetchOlder(name, formerLatest.version, client));
  // Otherwise the page was rolled back, or deleted and made again, and what is known of its past does not hold.
  const isContinued =
    joint &&
    isSame(joint.copied, formerLatest) &&
    known.slice(0, -1).every(({ version }) => copy.has(layout.fileOf(version)));

  const versions = isContinued ? known.slice(0, -1) : [];
  for (let version = isContinued ? joint.copied.version : 1; version < latest; version++) {
    const fetched = version === formerLatest?.version ? joint : await fetchOlder(name, version, client);
    if (!fetched) continue;
    copy.write(layout.fileOf(version), fetched.text, fetched.copied.lastModified);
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

function fetched(info: PageInfo, text: Buffer): Fetched {
  return { text, copied: describe(info, contentHash(cleanText(decodeBytes(text, 'UTF-8').text))) };
}
