import { isAbsolute, posix } from 'node:path';
import type { Settings, StaticFolder } from '../../config/settings.ts';
import type { StaticSource } from '../../config/site-settings.ts';
import type { PlainFile } from '../../repository/types.ts';
import { LIMITS } from '../../support/limits.ts';
import { folderOf, inFolder } from '../../support/paths.ts';
import { note, type Problem } from '../../support/problems.ts';
import { excludingPattern } from '../access/rules.ts';
import type { WithheldPages } from '../access/withheld-pages.ts';
import { attachmentSlug, guardFor } from '../attachment-names.ts';
import { NestedSlugs } from '../nested-slugs.ts';
import { assignSlugs, type Slug, urls } from '../urls.ts';
import type { FileRef, PublishedFile } from '../view.ts';
import type { PathEntry } from './path-table.ts';

/** The files at the wiki's top that hosts and crawlers look for at the site's. */
export const DOMAIN_FILE = 'CNAME';
export const ROBOTS_FILE = 'robots.txt';

/** The files that lie beside the pages. Those that the audience may not have are left out, as if they were missing. */
export class PlainFiles {
  readonly #permitted: PlainFile[] = [];
  readonly #withheld: Problem[] = [];
  readonly #isTrusted: boolean;
  readonly #staticSources: readonly StaticSource[];
  readonly #staticFolders: readonly StaticFolder[];

  constructor(files: readonly PlainFile[], withheld: WithheldPages, settings: Settings) {
    this.#isTrusted = settings.privacy.trustAttachments;
    this.#staticFolders = settings.links.staticFolders;
    this.#staticSources = settings.site.staticSources;
    for (const file of files) {
      const reason = reasonToWithhold(file, withheld, settings);
      if (reason === undefined) this.#permitted.push(file);
      else this.#withheld.push(note('withheld-file', file.file, `It is withheld because ${reason}.`));
    }
  }

  get isEmpty(): boolean {
    return this.#permitted.length === 0;
  }

  /** A file has no address until it is known to be used, so that one that is not published never affects another's. */
  entries(): PathEntry<FileRef>[] {
    const files = this.#permitted.map(({ file, path }) => ({ file, path, target: refTo(path, '') }));
    const served = this.#staticFolders.flatMap(({ folder, prefix = '' }) =>
      files
        .filter(({ file }) => file.startsWith(`${folder}/`))
        .flatMap(({ file, target }) => {
          const inner = file.slice(folder.length + 1).normalize('NFC');
          return [inner, inFolder(prefix, inner), `${folder}/${inner}`].map((path) => ({ path, target }));
        }),
    );
    return [...files, ...served];
  }

  /** The files with these paths and their addresses, by path. */
  publish(used: ReadonlySet<string>, isTaken: (url: string) => boolean): Map<string, PublishedFile> {
    const files = this.#permitted.filter(({ path }) => used.has(path));
    const nested = new NestedSlugs();
    const slugs = assignSlugs(
      files.map(({ path }) => path),
      (path) => nested.under(path.split('/').slice(0, -1), attachmentSlug(posix.basename(path), this.#isTrusted)),
      (slug) => isTaken(urls.file(slug)),
    );
    const published = ({ path, file, signature }: PlainFile): PublishedFile => ({
      ...refTo(path, urls.file(slugs.get(path) as Slug)),
      file,
      signature,
    });
    return new Map(files.map((file) => [file.path, published(file)]));
  }

  /** `included` are the files that pages include. Those outside the wiki folder need no note. */
  problems(published: ReadonlyMap<string, PublishedFile>, included: ReadonlySet<string>): Problem[] {
    const message = 'It is not published, because no published page links to it or shows it.';
    const isStatic = (file: string): boolean =>
      [DOMAIN_FILE, ROBOTS_FILE].includes(file) || this.#staticSources.some((source) => pathInSource(file, source));
    const unused = this.#permitted.filter(
      ({ path, file }) => !published.has(path) && !isOuter(file) && !included.has(file) && !isStatic(file),
    );
    return [...this.#withheld, ...unused.map(({ file }) => note('unused-file', file, message))];
  }
}

/** Whether a path that starts from the wiki folder leads out of it. */
export const isOuter = (path: string): boolean => path.startsWith('../') || isAbsolute(path);

/** The address that a file in the wiki folder gets from a source of static files, if it is one of them. */
export function pathInSource(file: string, { path }: StaticSource): string | undefined {
  if (isOuter(file)) return undefined;
  if (file === path) return posix.basename(file);
  const start = inFolder(path, '');
  return file.startsWith(start) ? file.slice(start.length) : undefined;
}

function refTo(path: string, url: string): FileRef {
  return { page: folderOf(path), name: posix.basename(path), url };
}

export function reasonToWithhold(
  { path, size, hasRules }: PlainFile,
  withheld: WithheldPages,
  { privacy }: Settings,
): string | undefined {
  if (!privacy.audience.mayDownload) return 'web.xml keeps the audience from attachments';
  if (hasRules && !privacy.audience.isAdministrator)
    return 'it holds an access rule, and only a page can be judged by one';
  const pattern = excludingPattern(path, privacy.exclude);
  if (pattern !== undefined) return `it matches the exclude pattern "${pattern}"`;
  const isTooLarge = size > LIMITS.svgBytes && guardFor(posix.basename(path), privacy.trustAttachments) === 'wrap';
  if (isTooLarge) return `an SVG file of over ${LIMITS.svgBytes} bytes cannot be made safe to open`;
  return withheld.refusalOfFile(path)?.reason;
}
