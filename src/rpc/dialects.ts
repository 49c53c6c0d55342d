import { encodeName } from '../markup/names.ts';
import type { Value } from './values.ts';

/** How one of JSPWiki's two endpoints writes names and texts. */
export interface Dialect {
  readonly endpoint: 'RPC2' | 'RPCU';
  writeName(name: string): string;
  readName(written: string): string;
  writeText(text: string): Value;
}

export const RPC2: Dialect = {
  endpoint: 'RPC2',
  writeName: (name) => encodeName(name).replaceAll('%2F', '/'),
  readName: (written) =>
    written
      .replaceAll('+', ' ')
      .replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString()),
  writeText: (text) => Buffer.from(text),
};

export const RPCU: Dialect = {
  endpoint: 'RPCU',
  writeName: (name) => name,
  readName: (written) => written,
  writeText: (text) => text,
};
