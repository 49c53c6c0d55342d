// A partial clone fetches each object that it lacks when it first needs it, one request at a time. These ask for all at once.
import { type Checkout, git } from './git.ts';

/** After `git clone --filter=tree:0`, no log of a folder can be read without the folders of old commits. */
export function fetchMissingTrees(checkout: Checkout): void {
  if (checkout.isPartial) fetchObjects(checkout, missingObjects(checkout, '--filter=blob:none'));
}

/** After `git clone --filter=blob:none`, fetches those of some texts that it left out. */
export function fetchMissingBlobs(checkout: Checkout, ids: readonly string[]): void {
  if (!checkout.isPartial || ids.length === 0) return;
  const wanted = new Set(ids);
  fetchObjects(
    checkout,
    missingObjects(checkout).filter((id) => wanted.has(id)),
  );
}

function missingObjects({ folder }: Checkout, ...options: string[]): string[] {
  const printed = git(folder, ['rev-list', '--objects', '--quiet', '--missing=print', ...options, 'HEAD']);
  return printed.toString().match(/(?<=^\?)[\da-f]+/gm) ?? [];
}

function fetchObjects({ folder }: Checkout, ids: readonly string[]): void {
  if (ids.length === 0) return;
  const settings = git(folder, ['config', '--list']).toString();
  const remote = /^remote\.(.+)\.promisor=true$/m.exec(settings)?.[1] ?? 'origin';
  // These are the options that git gives to its own request for a missing object.
  const fetch = ['-c', 'fetch.negotiationAlgorithm=noop', 'fetch', '--no-tags', '--no-write-fetch-head'];
  const options = ['--recurse-submodules=no', '--filter=blob:none', '--no-auto-gc', '--stdin'];
  git(folder, [...fetch, ...options, '--', remote], `${ids.join('\n')}\n`);
}
