import { join } from 'node:path';
import type { Settings } from '../../../config/settings.ts';
import { textThatReadsAsRules } from '../../../markup/rule-text.ts';
import { compareText } from '../../../support/collections.ts';
import { decodeBytes } from '../../../support/decode.ts';
import type { DirectoryEntry } from '../../../support/disk.ts';
import { signatureOf } from '../../../support/file-stats.ts';
import { LIMITS } from '../../../support/limits.ts';
import { inFolder, readablePath } from '../../../support/paths.ts';
import { note, type Report, WikigenError, warning } from '../../../support/problems.ts';
import { Folder } from '../../folder.ts';
import type { PlainFile } from '../../types.ts';
import { IgnoredFiles } from '../gitignore.ts';
import { ATTACHMENT_FOLDER } from '../jspwiki-files.ts';
import type { Listing, Role } from '../layout.ts';
import { hasJspwikiParts } from '../signs.ts';
import { listStaticFiles } from '../static-folders.ts';
import { isPageName, isTextFile, isTextPage } from './file-names.ts';
import { withJspwikiParts } from './jspwiki-parts.ts';
import { namePages, type PageFiles } from './pages.ts';
import { roleOf } from './roles.ts';

/** Finds the pages and the plain files in the wiki folder and all folders under it. */
export function listFolders(settings: Settings, report: Report): Listing {
  const { pages, files, roles } = new FolderSearch(settings, report);
  if (pages.length === 0) {
    const message =
      'This folder holds no pages, such as .md files, that git does not ignore. Name the folder that does.';
    throw new WikigenError('no-wiki', settings.paths.wiki, message);
  }
  const paths = new Set(files.map(({ path }) => path));
  const all = [...files, ...listStaticFiles(settings).filter(({ path }) => !paths.has(path))];
  return { pages: namePages(pages, settings, report), files: all.sort((a, b) => compareText(a.file, b.file)), roles };
}

class FolderSearch {
  pages: PageFiles[] = [];
  readonly files: PlainFile[] = [];
  readonly roles = new Map<string, Role>();
  readonly #settings: Settings;
  readonly #report: Report;
  readonly #root: Folder;
  readonly #links = new Set<string>();
  readonly #textIsPage: boolean;

  constructor(settings: Settings, report: Report) {
    this.#settings = settings;
    this.#report = report;
    this.#root = new Folder(settings.paths.wiki, report);
    const ignored = new IgnoredFiles(settings.paths.wiki);
    const top = this.#root.list('.');
    this.#textIsPage = top.some(({ name }) => isTextPage(name) && !ignored.has(name, false));
    this.#search('', top, ignored);
    this.pages = this.pages.filter(({ file }) => !this.#links.has(file) || this.#mayFollow(file));
  }

  #search(path: string, entries: readonly DirectoryEntry[], ignoredAbove: IgnoredFiles): void {
    const isCheckoutOfItsOwn = path !== '' && entries.some(({ name }) => name === '.git');
    const ignored = isCheckoutOfItsOwn ? new IgnoredFiles(this.#root.root, path) : ignoredAbove;
    if (path !== '' && !this.#textIsPage && isJspwikiFolder(entries)) {
      const message =
        'It is a JSPWiki page folder, and its files may be private, so none is published. Build it on its own.';
      this.#report(warning('sub-folder', path, message));
      return;
    }

    const pages: string[] = [];
    const others: string[] = [];
    const plain: string[] = [];
    for (const entry of entries.toSorted((a, b) => compareText(a.name, b.name))) {
      const file = inFolder(path, entry.name);
      const role = this.#roleOf(entry, file, ignored);
      if (entry.kind.isSymbolicLink()) this.#links.add(file);
      // A folder's role is that of what is in it, but its removal has to be noticed.
      this.roles.set(file, role === 'folder' ? { kind: 'unknown' } : role);
      if (role === 'folder') this.#search(file, this.#root.list(file), ignored);
      else if (role.kind === 'page') pages.push(entry.name);
      else if (role.kind === 'unknown') this.#reportUnknown(entry, file);
      else if (role.kind === 'version' || role.kind === 'attachment') others.push(entry.name);
      else if (role.kind === 'file') plain.push(entry.name);
    }
    for (const name of others.filter((name) => name.endsWith(',v'))) {
      const message = 'It is not published: only the jspwiki layout reads versions from RCS.';
      this.#report(note('no-page', inFolder(path, name), message));
    }

    const candidates = [...others, ...plain.filter((name) => !ATTACHMENT_FOLDER.test(name))];
    for (const page of withJspwikiParts({ path, pages, others: candidates }, this.#settings, this.#report)) {
      const { wiki, attachments } = this.#settings.paths;
      const parts = page.attachmentFolder && attachments === wiki ? ignored.within(page.attachmentFolder) : [];
      this.pages.push(parts.length > 0 ? { ...page, ignored: parts } : page);
      if (page.sidecar) this.roles.set(page.sidecar, { kind: 'sidecar' });
    }
    for (const file of plain.map((name) => inFolder(path, name))) {
      if (this.roles.get(file)?.kind === 'file') this.#addFile(file);
    }
  }

  #roleOf(entry: DirectoryEntry, file: string, ignored: IgnoredFiles): Role | 'folder' {
    const { wiki, configuration } = this.#settings.paths;
    const role = roleOf(entry, this.#textIsPage);
    if (ignored.has(file, entry.kind.isDirectory())) {
      if (role === 'folder' || role.kind === 'page') ignored.explain(file, this.#report);
      return { kind: 'ignored', rule: 'git ignores it' };
    }
    // An mdBook summary is written in Markdown.
    if (file === this.#settings.site.nav?.file) return { kind: 'setting' };
    return role !== 'folder' && role.kind === 'file' && configuration.includes(join(wiki, file))
      ? { kind: 'setting' }
      : role;
  }

  /** A link must not publish a page that the search left out, such as one that git ignores. */
  #mayFollow(link: string): boolean {
    const target = this.#root.targetOf(link);
    // Reading the page reports any other link that cannot be followed.
    if (target === undefined || !isPageName(target) || this.roles.get(target)?.kind === 'page') return true;
    const message = `This link leads to ${target}, which is not a part of the wiki and may be private, so it is not published. Copy its target in instead.`;
    this.#report(warning('outside-link', link, message));
    return false;
  }

  #addFile(file: string): void {
    const stats = this.#root.statFile(file);
    if (!stats || !this.#root.canRead(file)) return;
    const path = readablePath(file, this.#settings.markup.encoding);
    const { size, ctimeMs: changed } = stats;
    const hasRules = isTextFile(file) && size <= LIMITS.pageBytes && this.#hasRules(file);
    this.files.push({ file, path, size, signature: signatureOf(stats), hasRules, changed });
  }

  #hasRules(file: string): boolean {
    const bytes = this.#root.readWithinLimit(file);
    const text = bytes && decodeBytes(bytes, this.#settings.markup.encoding).text;
    return text === undefined || textThatReadsAsRules(text).length > 0;
  }

  #reportUnknown({ kind }: DirectoryEntry, file: string): void {
    const message = kind.isSymbolicLink()
      ? 'It is a link, which could lead to something private, so it is not published. Copy its target in instead.'
      : 'It is neither a file nor a folder, so it is not published.';
    this.#report(warning(kind.isSymbolicLink() ? 'outside-link' : 'unreadable-file', file, message));
  }
}

function isJspwikiFolder(entries: readonly DirectoryEntry[]): boolean {
  return entries.some(({ name }) => isTextFile(name)) && hasJspwikiParts(entries);
}
