import { onDisk } from '../../support/disk.ts';
import { guardFor } from '../../wiki/attachment-names.ts';
import type { WikiQuestions } from '../../wiki/view.ts';
import type { Emitter } from '../emitter.ts';
import { guardedCopy } from './attachments.ts';

/** The images and other files that published pages use. */
export const emitPlainFiles: Emitter<WikiQuestions> = (wiki, { settings }) =>
  wiki.plainFiles().map(({ name, url, file, signature }) => ({
    url,
    cacheKey: `${file} ${signature}`,
    render: () =>
      guardedCopy(onDisk(`${settings.paths.wiki}/${file}`), guardFor(name, settings.privacy.trustAttachments)),
  }));
