import type { RemoteVersion, WikiClient } from '../../rpc/client.ts';
import type { InfoViews } from './info-views.ts';
import type { LocalCopy } from './local-copy.ts';
import type { PullRecord } from './record.ts';
import type { CopiedVersion, PullState } from './state.ts';

export type PullStep = 'access' | 'pages' | 'attachments';
export type PullProgress = (step: PullStep, done: number, total: number) => void;

/** What the steps of one pull share. */
export interface PullContext {
  readonly client: WikiClient;
  readonly views: InfoViews;
  readonly state: PullState;
  readonly record: PullRecord;
  readonly copy: LocalCopy;
  /** Whether to fetch even what seems unchanged. */
  readonly isFull: boolean;
  readonly concurrency: number;
  readonly onProgress: PullProgress;
}

/** A wiki without history calls every text version -1, and a build calls it 1. */
export function copiedVersion({ version, author, date }: Omit<RemoteVersion, 'name'>, hash: string): CopiedVersion {
  const lastModified = date === null ? null : new Date(date).toISOString();
  return { version: Math.max(version, 1), author, lastModified, hash };
}

export function withNote(copied: CopiedVersion, note: string | null | undefined): CopiedVersion {
  return { ...copied, note: note ?? undefined };
}

export function isCopyOf(copied: CopiedVersion | undefined, info: Omit<RemoteVersion, 'name'>): boolean {
  return copied !== undefined && isSameVersion(copied, copiedVersion(info, copied.hash));
}

export function isSameVersion(one: CopiedVersion, other: CopiedVersion | undefined): boolean {
  return (['version', 'author', 'lastModified', 'hash'] as const).every((key) => one[key] === other?.[key]);
}
