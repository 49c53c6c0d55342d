import type { InfoModel } from '../../render/theme/models.ts';
import { digest } from '../../support/hash.ts';
import { hasHistoryFiles, historyUrls } from '../../wiki/history-urls.ts';
import { urls } from '../../wiki/urls.ts';
import type { EmitContext, Emitter } from '../emitter.ts';
import { renderLayout } from '../html/layout.ts';
import type { PublishedPage } from '../pages/published-page.ts';
import { withTitles } from '../pages/titles.ts';

/** The list of a page's versions, with its links, aliases and attachments. */
export const emitHistoryTable: Emitter<PublishedPage> = (page, context) => {
  if (!hasHistoryFiles(context.settings)) return [];
  const url = urls.info(page.slug);
  const render = (): string =>
    renderLayout('info', infoModel(page, context), { url, canonical: null, page: page.name }, context);
  return [{ url, cacheKey: digest(page.historyFingerprint + JSON.stringify(page.attachments.models)), render }];
};

export function infoModel(page: PublishedPage, context: EmitContext): InfoModel {
  const { name, header, versions, attachments, releases } = page;
  const { wiki, settings } = context;
  const neighbours = wiki.neighbours(name);
  const history = historyUrls(settings);
  return {
    page: header,
    versions: versions.map(({ row }) => row),
    backlinks: withTitles(neighbours.from, context),
    links: withTitles(neighbours.to, context),
    missingLinks: wiki.links(name).missing,
    aliases: wiki
      .aliases(name)
      .map((alias) => ({ name: alias.name, infoUrl: history && alias.isStored ? history.info(alias.slug) : null })),
    attachments: attachments.models,
    firstReleases: releases?.byVersion,
  };
}
