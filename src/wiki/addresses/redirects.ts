import type { Settings } from '../../config/settings.ts';
import { note, type Problem } from '../../support/problems.ts';
import type { PageIndex } from '../page-index.ts';
import { folded, urls } from '../urls.ts';
import type { NavigationEntry, Redirect, WikiQuestions } from '../view.ts';
import { isWithinSite } from './address.ts';
import { canBeWritten, slugsInTheWayOf } from './file-names.ts';
import { FileTable } from './file-table.ts';
import { type FormerAddress, listFormerAddresses } from './list-former.ts';

type SiteLists = Pick<WikiQuestions, 'tags' | 'plainFiles' | 'navigationSection'>;

/** Matches the site's own lists and tools, and the two files that every site has. */
const OWN_PAGE = /^(?:special\/(?!index\.)[^/]+|index\.html|404\.html)$/i;

/** Decides which former addresses get a file. A redirect never takes the place of any other file of the site. */
export class Redirects {
  readonly all: Redirect[] = [];
  readonly problems: Problem[] = [];
  /** Whether a new tag could need the file of a redirect. */
  readonly dependsOnTags: boolean;
  readonly #files = new FileTable();
  /** By file, where each page, alias and redirect leads. */
  readonly #targets = new Map<string, string>();
  readonly #slugs = new Set<string>();

  constructor(
    index: PageIndex,
    redirectsOf: (page: string) => readonly string[],
    lists: SiteLists,
    settings: Settings,
  ) {
    const former = listFormerAddresses(index, redirectsOf, settings, this.problems);
    const topFolders = new Set(former.map(({ address }) => address.file.split('/', 1)[0]?.toLowerCase()));
    this.dependsOnTags = topFolders.has('tags');
    if (former.length === 0) return;

    for (const { name, slug, url } of index.refs()) {
      this.#files.add(url);
      this.#targets.set(url, index.named(name)?.url ?? url);
      this.#slugs.add(folded(slug));
    }
    const own = [
      ...(this.dependsOnTags ? lists.tags().map(({ url }) => url) : []),
      ...(topFolders.has('files') ? lists.plainFiles().map(({ url }) => url) : []),
      ...(topFolders.has('folders') ? listingUrls(lists.navigationSection('').entries, lists) : []),
    ];
    const ownFiles = new FileTable(own);
    for (const one of former) this.#add(one, ownFiles);
  }

  #add({ address, to, fragments, origin }: FormerAddress, ownFiles: FileTable): void {
    const { link, file } = address;
    const held = this.#targets.get(file);
    // These two answer in any case.
    if (held === to || file === to || file === urls.front || file === urls.notFound) return;
    const report = (outcome: string): void => {
      if (origin !== null)
        this.problems.push(note('unusable-address', origin, `The former address /${link} ${outcome}.`));
    };
    const isOwn = OWN_PAGE.test(file) || ownFiles.inTheWayOf(file) || this.#isAmongFilesOfPage(file);
    if (!isWithinSite(address)) report('has no redirect, because it is not a path within the site');
    else if (held !== undefined) report(`leads to ${held} instead`);
    else if (isOwn) report('has no redirect, because the site needs that name for a file of its own');
    else {
      const hasFile = canBeWritten(file) && !this.#files.inTheWayOf(file);
      if (hasFile) this.#files.add(file);
      else report("has no redirect file, because not every disk could hold it. A host's rules can still redirect it");
      this.#targets.set(file, to);
      this.all.push({ link, file: hasFile ? file : null, to, fragments });
    }
  }

  #isAmongFilesOfPage(file: string): boolean {
    return slugsInTheWayOf(file).some((slug) => this.#slugs.has(slug));
  }
}

function listingUrls(entries: readonly NavigationEntry[], lists: SiteLists): string[] {
  return entries.flatMap(({ listingUrl }) =>
    listingUrl === null ? [] : [listingUrl, ...listingUrls(lists.navigationSection(listingUrl).entries, lists)],
  );
}
