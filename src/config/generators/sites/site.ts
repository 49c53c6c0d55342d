// What a generator's settings say about the site as a whole, such as its logo and its address.

import { join, resolve } from 'node:path';
import { isWithin, realPath } from '../../../support/disk.ts';
import { statIfPresent } from '../../../support/file-stats.ts';
import { HTTP_ADDRESS, LANGUAGE_TAG } from '../../schema.ts';
import { textOf } from '../files/values.ts';
import { pathWithin } from '../folders.ts';
import type { Project } from '../generator.ts';
import type { FoundProject } from '../projects.ts';

/** The values as they are written. Those that wikigen cannot use are dropped later. */
export interface WrittenSite {
  readonly description?: unknown;
  readonly language?: unknown;
  /** Absolute paths, of which the first that leads to an image counts. */
  readonly logo?: readonly string[];
  readonly favicon?: readonly string[];
  readonly baseUrl?: unknown;
  /** `{file}` stands for a page's path from the generator's folder of pages. */
  readonly editUrl?: string | undefined;
  readonly footer?: unknown;
  /** Whether the files beside the pages, such as images, have their paths as their addresses. */
  readonly servesPlainFiles?: boolean;
  /** The parts of the site that wikigen does not make, each in a few words. */
  readonly leftBehind: readonly string[];
}

/** The defaults for the settings of the same names. */
export interface InheritedSite extends Partial<Pick<WrittenSite, 'leftBehind' | 'servesPlainFiles'>> {
  readonly description?: string | undefined;
  readonly language?: string | undefined;
  readonly logo?: string | undefined;
  readonly favicon?: string | undefined;
  readonly baseUrl?: string | undefined;
  readonly editUrl?: string | undefined;
  readonly footer?: string | undefined;
  /** The folders whose files are all copied to the site, relative to the wiki folder. */
  readonly staticFolders?: readonly string[];
}

const IMAGE_FILE = /\.(?:png|jpe?g|gif|webp|avif|svg|ico)$/i;

export function inheritedSite(project: FoundProject): InheritedSite {
  const {
    wiki,
    source,
    settings: { site, staticFolders = [] },
  } = project;
  if (!site) return {};
  const isCopied = (folder: string): boolean => {
    const path = resolve(realPath(wiki), folder);
    return belongsTo(project, path) && !isWithin(path, realPath(wiki));
  };
  const isImage = (file: string): boolean =>
    IMAGE_FILE.test(file) && statIfPresent(file)?.isFile() === true && belongsTo(project, file);
  const prefix = pathWithin(source, wiki);
  const editUrl = prefix ? site.editUrl?.replace('{file}', () => `${encodeURI(prefix)}/{file}`) : site.editUrl;
  const language = textOf(site.language)?.replaceAll('_', '-');
  return {
    description: textOf(site.description),
    language: language && LANGUAGE_TAG.test(language) ? language : undefined,
    logo: site.logo?.find(isImage),
    favicon: site.favicon?.find(isImage),
    // A wiki that is only a part of the generator's pages is another site.
    baseUrl: prefix ? undefined : webAddressOf(site.baseUrl),
    editUrl: prefix === undefined ? undefined : webAddressOf(editUrl),
    footer: textOf(site.footer),
    staticFolders: prefix ? [] : staticFolders.map(({ folder }) => folder).filter(isCopied),
    servesPlainFiles: prefix === '' && site.servesPlainFiles === true,
    leftBehind: site.leftBehind,
  };
}

/** Whether a path stays in the project or the wiki. An author who can edit the settings must not publish anything else. */
function belongsTo({ folder, wiki }: Project, path: string): boolean {
  return [folder, wiki].some((top) => isWithin(realPath(top), realPath(path)));
}

/** The paths that a setting names if it starts from one of these folders. */
export function pathsOf(setting: unknown, ...folders: readonly string[]): string[] {
  const path = textOf(setting);
  return path === undefined ? [] : folders.map((folder) => join(folder, path));
}

/** The parts with one slash between them. Undefined if the first is missing, or if only running code would give one. */
export function joinedAddress(start: unknown, ...parts: readonly unknown[]): string | undefined {
  if (textOf(start) === undefined || parts.some((part) => typeof part === 'symbol')) return undefined;
  return [start, ...parts].flatMap((part) => textOf(part)?.replace(/^\/+|\/+$/g, '') || []).join('/');
}

/** An entry for `leftBehind`, unless there are no names. */
export function listed(label: string, names: readonly string[]): string[] {
  return names.length > 0 ? [`${label} (${names.join(', ')})`] : [];
}

/** An address that holds a user name or a token must not be published. */
function webAddressOf(value: unknown): string | undefined {
  const address = textOf(value) ?? '';
  return HTTP_ADDRESS.test(address) && URL.canParse(address) && !new URL(address).username ? address : undefined;
}
