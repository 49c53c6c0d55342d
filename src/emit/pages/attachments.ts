import { readFileSync } from 'node:fs';
import type { Settings } from '../../config/settings.ts';
import type { AttachmentModel, FileVersion } from '../../render/theme/models.ts';
import type { StoredAttachment } from '../../repository/types.ts';
import { sortByName } from '../../support/collections.ts';
import { onDisk } from '../../support/disk.ts';
import { attachmentSlugs, type Guard, guardFor } from '../../wiki/attachment-names.ts';
import { type Slug, urls } from '../../wiki/urls.ts';
import type { Content, Emitter, Output } from '../emitter.ts';

export interface PublishedAttachments {
  readonly models: readonly AttachmentModel[];
  readonly outputs: readonly Output[];
}

/** Every version of every attachment of a page. */
export const emitAttachments: Emitter<{ readonly attachments: PublishedAttachments }> = (page) =>
  page.attachments.outputs;

export function publishAttachments(
  attachments: readonly StoredAttachment[],
  page: Slug,
  settings: Settings,
): PublishedAttachments {
  const { trustAttachments } = settings.privacy;
  const slugs = attachmentSlugs(
    attachments.map(({ name }) => name),
    trustAttachments,
  );
  const outputs: Output[] = [];
  const models = sortByName(attachments, ({ name }) => name).map(({ name, versions: stored }): AttachmentModel => {
    const slug = slugs.get(name) as Slug;
    const guard = guardFor(name, trustAttachments);
    const versions = stored.slice(settings.history === 'none' ? -1 : 0).map((saved): FileVersion => {
      const { version, author, date, note, size, file, signature } = saved;
      const url = saved === stored.at(-1) ? urls.attachment(page, slug) : urls.oldAttachment(page, slug, version);
      const path = onDisk(`${settings.paths.attachments}/${file}`);
      outputs.push({
        url,
        cacheKey: `${file} ${signature}`,
        render: () => guardedCopy(path, guard),
      });
      return { version, author, date, note, size, url };
    });
    return { ...(versions.at(-1) as FileVersion), name, downloadAs: guard === 'rename' ? name : null, versions };
  });
  return { models, outputs };
}

export function guardedCopy(path: string | Buffer, guard: Guard): Content {
  return guard === 'wrap' ? wrapSvg(readFileSync(path)) : { copyOf: path };
}

/**
 * An SVG file that shows the original as an image. Browsers run no script in an image, even when the file is opened
 * on its own, so nothing has to be recognised and removed, and the original is still there byte for byte.
 */
export function wrapSvg(original: Buffer): string {
  const rootTag = /<svg\s[^>]*>/.exec(original.toString('latin1', 0, 65_536))?.[0] ?? '';
  const attribute = (name: string): string | undefined =>
    new RegExp(`\\s${name}\\s*=\\s*["']([\\w\\s.,%+-]+)["']`).exec(rootTag)?.[1]?.trim();
  const [, , boxWidth, boxHeight] = attribute('viewBox')?.split(/[\s,]+/) ?? [];
  const sizes = {
    width: attribute('width'),
    height: attribute('height'),
    viewBox: boxHeight && `0 0 ${boxWidth} ${boxHeight}`,
  };
  const attributes = Object.entries(sizes).map(([name, value]) => (value ? ` ${name}="${value}"` : ''));
  const image = `<image width="100%" height="100%" href="data:image/svg+xml;base64,${original.toString('base64')}"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg"${attributes.join('')}>${image}</svg>\n`;
}
