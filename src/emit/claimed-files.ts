import { remember } from '../support/collections.ts';
import { note } from '../support/problems.ts';
import { FileTable } from '../wiki/addresses/file-table.ts';
import { urls } from '../wiki/urls.ts';
import type { WikiQuestions } from '../wiki/view.ts';
import type { EmitContext, Output } from './emitter.ts';

const tables = new WeakMap<readonly string[], FileTable>();

/** The files that pages, aliases and redirects have among the site's own. */
export function claimedFiles(wiki: WikiQuestions): FileTable {
  const files = wiki.claimedFiles();
  return remember(tables, files, () => new FileTable(files));
}

/** Those outputs about the whole site that no page or redirect is in the way of. */
export function withoutClaimed(outputs: readonly Output[], { wiki, report }: EmitContext): Output[] {
  const claimed = claimedFiles(wiki);
  return outputs.filter(({ url }) => {
    const holder = claimed.inTheWayOf(url);
    // An owner who writes a 404 page means it to be the site's.
    if (holder !== undefined && url !== urls.notFound) {
      const message = `The site's own ${url} is left out, because a page or a redirect needs ${holder}. Give that page another address to have both.`;
      report(note('own-file-left-out', null, message));
    }
    return holder === undefined;
  });
}
