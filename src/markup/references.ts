import { lazyPackage } from '../support/lazy.ts';
import type { Text } from './tree.ts';

const entities = lazyPackage<typeof import('entities/decode')>('entities/decode');

/** Decodes `&name;`, `&#123;` and `&#x7b;`. A reference to a control character gives nothing. */
export function decodeReferences(written: string): string {
  if (!written.includes('&')) return written;
  return written.replace(/&#?\w{1,32};/g, (reference) =>
    entities()
      .decodeHTMLStrict(reference)
      .replace(/[^\P{Cc}\t\n]/gu, ''),
  );
}

export function decodedText(written: string): Text {
  const value = decodeReferences(written);
  return value === written ? { type: 'text', value } : { type: 'text', value, written };
}
