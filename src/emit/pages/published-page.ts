import { diffLines } from '../../diff/line-diff.ts';
import type { LineDiff } from '../../diff/types.ts';
import type { Document } from '../../markup/tree.ts';
import type { PageHeader } from '../../render/theme/models.ts';
import type { ReleaseMarks } from '../../render/theme/moment-models.ts';
import type { StoredPage } from '../../repository/types.ts';
import { remember } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import { historyUrls } from '../../wiki/history-urls.ts';
import { titleOf } from '../../wiki/naming/namings.ts';
import { rootOf, type Slug, urls } from '../../wiki/urls.ts';
import type { EmitContext } from '../emitter.ts';
import { renderContext } from '../html/body.ts';
import { releaseMarksOf } from '../moments/release-marks.ts';
import { type PublishedAttachments, publishAttachments } from './attachments.ts';
import { CurrentRendering } from './current-rendering.ts';
import type { PageInput, Version } from './published-versions.ts';
import { readVersions } from './published-versions.ts';
import type { KnownTexts } from './version-texts.ts';
import { VersionReader } from './version-texts.ts';

/** How many of a page's diffs are kept in memory, since the line view needs them again. */
const MOST_DIFFS_KEPT = 200;

/** A page with those of its versions and attachments that the audience may view. */
export interface PublishedPage {
  readonly name: string;
  readonly slug: Slug;
  readonly header: PageHeader;
  /** Oldest first, and `current` last. */
  readonly versions: readonly Version[];
  readonly current: Version;
  readonly rendering: CurrentRendering;
  readonly attachments: PublishedAttachments;
  /** The sidecar's custom properties. */
  readonly attributes: ReadonlyMap<string, string>;
  /** Undefined if no release has the page. */
  readonly releases: ReleaseMarks | undefined;
  /** The fingerprint of the header, the attributes and the file's name. */
  readonly fingerprint: string;
  /** The fingerprint of the header, the attributes, the releases and every version. */
  readonly historyFingerprint: string;
  /** For the next build's `PageInput`. */
  readonly knownTexts: KnownTexts;
  /** What a version's author changed. */
  diffOf(version: Version): LineDiff;
}

/** Reads the versions that the audience may view. `currentTree` is the scan's tree of the current text, if it was kept. */
export function publishPage(input: PageInput, context: EmitContext, currentTree?: Document): PublishedPage {
  const { stored, slug } = input;
  const { name } = stored;
  const { settings } = context;
  const history = historyUrls(settings);
  const reader = new VersionReader(input, context, currentTree);
  const url = context.wiki.urlOf(name) as string;
  const versions = readVersions(input, url, reader, settings);
  const current = versions.at(-1) as Version;
  const header: PageHeader = {
    name,
    title: titleOf(name, context),
    url,
    infoUrl: history?.info(slug) ?? null,
    blameUrl: history && versions.length > 1 ? history.blame(slug) : null,
    apiUrl: history && urls.api(slug),
    editUrl: editUrl(settings.site.editUrl, stored),
  };
  const attributes = new Map(stored.attributes);
  const ownContext = { ...renderContext(name, rootOf(header.url), context), properties: attributes };
  const fingerprint = JSON.stringify([header, stored.attributes, stored.current.file]);
  const releases = releaseMarksOf(input.releases, versions);
  const diffs = new Map<Version, LineDiff>();
  return {
    name,
    slug,
    header,
    versions,
    current,
    rendering: new CurrentRendering(current.parse, ownContext, context.shared),
    attachments: publishAttachments(stored.attachments, slug, settings),
    attributes,
    releases,
    fingerprint,
    historyFingerprint: digest(
      fingerprint + JSON.stringify(releases) + versions.map((version) => version.fingerprint).join(),
    ),
    knownTexts: reader.knownTexts,
    diffOf(version) {
      const make = (): LineDiff => diffLines(version.textBefore, version.text);
      return diffs.size < MOST_DIFFS_KEPT ? remember(diffs, version, make) : (diffs.get(version) ?? make());
    },
  };
}

function editUrl(template: string | null, { name, current }: StoredPage): string | null {
  const encode = (text: string): string => encodeURIComponent(text.toWellFormed());
  return (
    template?.replace(/\{(name|file)\}/g, (_, key) =>
      encode(key === 'name' ? name : current.file).replaceAll('%2F', key === 'file' ? '/' : '%2F'),
    ) ?? null
  );
}
