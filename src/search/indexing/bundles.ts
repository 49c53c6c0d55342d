import { digest } from '../../support/hash.ts';
import { searchUrls } from '../format.ts';
import { hashNumber } from '../hash.ts';
import { cutIntoFiles, type FileSize, type IndexFile, indexFile } from './files.ts';

/** In bytes of JSON. Each result that is shown loads one bundle. */
const BUNDLE_SIZE: FileSize = { least: 18_000, usualExtra: 5000, most: 30_000 };

export interface BundleFile extends IndexFile {
  readonly firstId: number;
}

interface Bundled {
  readonly id: number;
  readonly hash: string;
  readonly bytes: number;
}

/** `documents` are in order of id. */
export function bundleFiles<Document extends Bundled>(
  documents: readonly Document[],
  jsonOf: (document: Document) => Uint8Array,
): BundleFile[] {
  const groups = cutIntoFiles(
    documents,
    BUNDLE_SIZE,
    ({ bytes }) => bytes,
    ({ id }) => hashNumber(id) >>> 1,
  );
  return groups.map((members) => {
    const firstId = (members[0] as Document).id;
    const fingerprint = digest(members.map(({ id, hash }) => `${id} ${hash}`).join());
    // A `Bundle`, put together from the JSON that the threads have made.
    const json = (): Uint8Array[] => [
      ...members.flatMap((member, at) => [
        Buffer.from(`${at === 0 ? '[' : '},'}{"id":${member.id},"document":`),
        jsonOf(member),
      ]),
      Buffer.from('}]'),
    ];
    return { ...indexFile(searchUrls.bundle(firstId), fingerprint, json), firstId };
  });
}
