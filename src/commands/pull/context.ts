import type { RemoteVersion, WikiClient } from '../../rpc/client.ts';
import type { LocalCopy } from './local-copy.ts';
import type { CopiedVersion, PullState } from './state.ts';

/** What the steps of one pull share. */
export interface PullContext {
  readonly client: WikiClient;
  readonly state: PullState;
  readonly copy: LocalCopy;
  /** Whether to fetch even what seems unchanged. */
  readonly isFull: boolean;
}

/** A wiki without history calls every text version -1, and a build calls it 1. */
export function copiedVersion({ version, author, date }: Omit<RemoteVersion, 'name'>, hash: string): CopiedVersion {
  const lastModified = date === null ? null : new Date(date).toISOString();
  return { version: Math.max(version, 1), author, lastModified, hash };
}

export function isCopyOf(copied: CopiedVersion | undefined, info: RemoteVersion): boolean {
  return copied !== undefined && isSameVersion(copied, copiedVersion(info, copied.hash));
}

export function isSameVersion(one: CopiedVersion, other: CopiedVersion | undefined): boolean {
  return (['version', 'author', 'lastModified', 'hash'] as const).every((key) => one[key] === other?.[key]);
}
