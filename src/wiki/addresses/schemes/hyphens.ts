import type { HyphenScheme } from '../../../config/addresses.ts';
import { folderOf, withoutEnding } from '../../../support/paths.ts';
import { type Address, folderAddress, pageAddress, type SourcePage } from '../address.ts';

const SPELLED_OUT: Readonly<Record<string, string>> = { '&': '-and-', '%': '-percent', '?': '', '#': '' };

export function addressWithHyphens({ path }: SourcePage, { isLowerCase }: HyphenScheme): Address {
  const slug = withoutEnding(isLowerCase ? path.toLowerCase() : path).replace(
    /[\s&%?#]/g,
    (char) => SPELLED_OUT[char] ?? '-',
  );
  return /(?:^|\/)_?index$/.test(slug) ? folderAddress(folderOf(slug)) : pageAddress(slug, '');
}
