// What the commands that ask a running JSPWiki have in common.
import type { Command } from 'commander';
import { printError, showStatus } from './terminal.ts';

/** How long commands wait for a server, and how often they try again, unless they are told otherwise. */
export const PATIENCE = { timeoutMs: 30_000, retries: 3, backOffMs: 500 } as const;
/** Without a terminal, a step with this many items or more prints its progress at every 10%. */
const LOGGED_FROM = 100;

/** The address of a live wiki. It is checked here because commander's own message would print it, with any password. */
export function serverAddress(text: string, argument: string, command: Command, insteadOfCredentials: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    command.error(`error: ${argument} must be an http:// or https:// address.`);
  if (url.username || url.password)
    command.error(`error: ${argument} must hold no credentials. ${insteadOfCredentials}`);
  return url;
}

export function showServerProgress(step: string, done: number, total: number): void {
  const line = `${step}: ${done} of ${total}`;
  const tenths = (part: number): number => Math.floor((10 * part) / total);
  if (process.stderr.isTTY) showStatus(line);
  else if (total >= LOGGED_FROM && tenths(done) > tenths(done - 1)) printError(line);
}
