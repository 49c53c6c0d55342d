import { compareText } from '../support/collections.ts';
import { ACTIVE_EXTENSION, HARMLESS_EXTENSIONS, NEUTRAL_EXTENSION } from './file-types.ts';
import { assignSlugs, type Slug, slugOf } from './urls.ts';

/** How an attachment is published so that it cannot run as a part of the site. */
export type Guard = 'none' | 'rename' | 'wrap';

/** A file keeps its name only if its type is known to be harmless. With no type, a browser guesses from the content. */
export function guardFor(name: string, isTrusted: boolean): Guard {
  if (isTrusted) return 'none';
  const extensions = extensionsOf(name);
  if (extensions.slice(0, -1).some(isActive)) return 'rename';
  if (extensions.at(-1) === 'svg') return 'wrap';
  const type = extensions.findLast((extension) => !NEUTRAL_EXTENSION.test(extension));
  return HARMLESS_EXTENSIONS.has(type ?? '') ? 'none' : 'rename';
}

/** The file name in the site of each attachment of one page. */
export function attachmentSlugs(names: readonly string[], isTrusted: boolean): Map<string, Slug> {
  return assignSlugs([...names].sort(compareText), (name) => attachmentSlug(name, isTrusted));
}

/** The name that a file gets unless another has it. */
export function attachmentSlug(name: string, isTrusted: boolean): string {
  return guardFor(name, isTrusted) === 'rename' ? harmlessName(name) : slugOf(name);
}

/** `page.html` gives `page_html.txt`. Apache heeds every extension in a name, so none of the old dots may stay. */
function harmlessName(name: string): string {
  // A drawing that was exported as `plan.svg.png` has to go on showing as an image.
  const exported = /\.svg\.(png|jpe?g|gif|webp)$/i.exec(name)?.[1];
  const isText = extensionsOf(name).some(isActive) && !/\.(?:svgz|wasm|swf|phar)$/i.test(name);
  return `${slugOf(name).replaceAll('.', '_')}.${exported ?? (isText ? 'txt' : 'bin')}`;
}

function extensionsOf(name: string): string[] {
  return slugOf(name).toLowerCase().split('.').slice(1);
}

function isActive(extension: string): boolean {
  return ACTIVE_EXTENSION.test(extension);
}
