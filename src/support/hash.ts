import { hash } from 'node:crypto';

/** A short fingerprint of some content: 96 bits of its SHA-256. */
export function digest(content: string | Uint8Array): string {
  return hash('sha256', content, 'base64url').slice(0, 16);
}

/** A few lower-case characters that tell apart two file names which would otherwise be one. */
export function suffixFor(name: string): string {
  return hash('sha256', name, 'hex').slice(0, 8);
}
