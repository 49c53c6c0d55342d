import type { Settings } from '../../config/settings.ts';
import type { PageLocation, StoredAttachment, StoredFile, StoredPage } from '../../repository/types.ts';
import { LIMITS } from '../../support/limits.ts';
import { note, type Report, warning } from '../../support/problems.ts';
import { guardFor } from '../attachment-names.ts';
import { ATTACHMENT_PREFIX, closingPattern } from './addresses.ts';
import { judgeByGenerators } from './exclusions.ts';
import { judgePulled } from './pulled.ts';
import { because, judgeIgnored, type Refusal } from './rules.ts';

/** Those of a page's attachments that the audience may have, and that can be made safe. */
export function permittedAttachments(
  page: StoredPage,
  location: PageLocation,
  settings: Settings,
  report: Report,
): StoredAttachment[] {
  const { audience, trustAttachments } = settings.privacy;
  if (!audience.mayDownload) return [];
  const fits = ({ size, file }: StoredFile): boolean => {
    if (size <= LIMITS.svgBytes) return true;
    const message = `An SVG file of over ${LIMITS.svgBytes} bytes cannot be made safe to open, so it is left out. Attach it in a zip file, or set "trustAttachments".`;
    report(warning('limit-exceeded', file, message));
    return false;
  };
  return page.attachments.flatMap((attachment) => {
    const pattern = closingPattern(`${ATTACHMENT_PREFIX}${page.name}/${attachment.name}`, audience.constraints);
    const refusal =
      pattern === undefined
        ? (judgePulled(location, attachment.name, audience) ?? judgeFiles(attachment, location, settings))
        : because(`web.xml keeps the audience from ${pattern}`);
    if (refusal) {
      const message = `It is withheld because ${refusal.reason}.`;
      report(note('attachments-withheld', attachment.versions.at(-1)?.file ?? null, message));
      return [];
    }
    if (guardFor(attachment.name, trustAttachments) !== 'wrap') return attachment;
    const versions = attachment.versions.filter(fits);
    // An older version must not pass for the current one.
    return versions.at(-1) === attachment.versions.at(-1) ? { ...attachment, versions } : [];
  });
}

/** An attachment is withheld as a whole if the file of any of its versions is. */
function judgeFiles({ versions }: StoredAttachment, location: PageLocation, settings: Settings): Refusal | null {
  // Paths in a separate folder of attachments are not those that the patterns mean.
  if (settings.paths.attachments !== settings.paths.wiki) return null;
  return (
    versions.map(({ file }) => judgeIgnored(location, file) ?? judgeByGenerators(file, settings)).find(Boolean) ?? null
  );
}
