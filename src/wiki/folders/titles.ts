import { posix } from 'node:path';
import { withoutEnding } from '../../repository/layouts/folders/file-names.ts';
import type { PageSummary } from '../summary.ts';

/** A date is matched so that its hyphens stay. */
const HYPHENS = /(\d{4}-\d\d-\d\d)|(?<=[^-])-(?=[^-])/g;

/** The title that a page's text gives it, or else the last part of its name. */
export function pageTitle({ name, file, inFolders }: PageSummary, hyphensAreSpaces: boolean): string {
  if (inFolders?.title) return inFolders.title;
  const stem = withoutEnding(posix.basename(file));
  // In the name, JSPWiki's rules have turned each plus sign into a space.
  const own = stem.includes('++') ? stem : file.includes('/') ? posix.basename(name) : name;
  return hyphensAreSpaces ? own.replace(HYPHENS, (_, date?: string) => date ?? ' ') : own;
}
