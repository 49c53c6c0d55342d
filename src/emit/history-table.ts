import type { InfoModel } from '../render/theme/models.ts';
import { digest } from '../support/hash.ts';
import { urls } from '../wiki/urls.ts';
import type { Emitter } from './emitter.ts';
import { renderLayout } from './html/layout.ts';
import type { PublishedPage } from './published-page.ts';
import { withTitle } from './titles.ts';

/** The list of a page's versions, with its links, aliases and attachments. */
export const emitHistoryTable: Emitter<PublishedPage> = (page, context) => {
  const { name, header, versions, attachments } = page;
  const { wiki } = context;
  const url = header.infoUrl;
  if (url === null) return [];
  const render = (): string => {
    const neighbours = wiki.neighbours(name);
    const model: InfoModel = {
      page: header,
      versions: versions.map(({ row }) => row),
      backlinks: neighbours.from.map((other) => withTitle(other, context)),
      links: neighbours.to.map((other) => withTitle(other, context)),
      missingLinks: wiki.links(name).missing,
      aliases: wiki
        .aliases(name)
        .map((alias) => ({ name: alias.name, infoUrl: alias.isStored ? urls.info(alias.slug) : null })),
      attachments: attachments.models,
    };
    return renderLayout('info', model, { url, canonical: null, page: name }, context);
  };
  return [{ url, cacheKey: digest(page.historyFingerprint + JSON.stringify(attachments.models)), render }];
};
