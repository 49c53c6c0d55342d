import { type Problem, warning } from '../support/problems.ts';

/** Git LFS allows a pointer no more bytes than this. */
export const LONGEST_LFS_POINTER = 1024;

const POINTER =
  /^version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\/v1\r?\n(?:ext-.*\r?\n)*oid sha256:[\da-f]{64}\r?\nsize \d+\s*$/;

/** Whether this is the stub that a checkout without Git LFS leaves in place of a file's content. */
export function isLfsPointer(bytes: Buffer): boolean {
  return bytes[0] === 0x76 && bytes.length <= LONGEST_LFS_POINTER && POINTER.test(bytes.toString('latin1'));
}

export function lfsPointerWarning(file: string): Problem {
  const remedy = 'Run `git lfs pull`, or in GitHub Actions check out with `lfs: true`.';
  return warning('lfs-pointer', file, `It is a Git LFS pointer and not the file itself, so it is left out. ${remedy}`);
}
