import { buildHunks } from '../../diff/hunks.ts';
import { BlockReuse } from '../../render/block-reuse.ts';
import { type RenderedBody, renderBody } from '../../render/body.ts';
import type { VersionModel } from '../../render/theme/models.ts';
import { remember } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import { warning } from '../../support/problems.ts';
import { hasHistoryFiles } from '../../wiki/history-urls.ts';
import { rootOf } from '../../wiki/urls.ts';
import type { EmitContext, Emitter, Output } from '../emitter.ts';
import { bodyModel, renderContext } from '../html/body.ts';
import { renderLayout } from '../html/layout.ts';
import type { PublishedPage } from '../pages/published-page.ts';
import type { Version } from '../pages/published-versions.ts';

/** The ids of the sections of a version's file. Other files link to them, so a heading called "Source" must not take one. */
const LAYOUT_IDS = ['diff', 'source'];

const reuseByContext = new WeakMap<EmitContext, BlockReuse>();

/** One file for each version, with its diff, its rendering and its source. */
export const emitVersions: Emitter<PublishedPage> = (page, context) =>
  hasHistoryFiles(context.settings) ? page.versions.map((_, index) => versionOutput(page, index, context)) : [];

function versionOutput(page: PublishedPage, index: number, context: EmitContext): Output {
  const [earlier, version, next] = [
    page.versions[index - 1],
    page.versions[index] as Version,
    page.versions[index + 1],
  ];
  const { url } = version.row;
  const texts = [...version.parents, version].map(({ fingerprint }) => fingerprint);
  return {
    url,
    cacheKey: digest(page.fingerprint + texts.join() + JSON.stringify([earlier?.row, next?.row])),
    render() {
      const parents = version.parents.map(({ row }) => row);
      const diff = parents.length > 0 ? page.diffOf(version) : undefined;
      if (diff?.exceededLimit) {
        const message = `Version ${version.row.version} differs so much from the one before that its diff shows whole blocks.`;
        context.report(warning('limit-exceeded', version.file, message));
      }
      const body = renderVersion(page, version, context);
      const model: VersionModel = {
        page: page.header,
        version: version.row,
        previous: parents[0] ?? null,
        parents,
        earlier: earlier?.row ?? null,
        next: next?.row ?? null,
        body: bodyModel(body),
        source: version.text,
        hunks: diff ? buildHunks(diff) : [],
      };
      return renderLayout('version', model, { url, canonical: null, page: page.name, bodies: [body] }, context);
    },
  };
}

/** Renders a version's text. Problems such as dead links are not reported, since nobody can mend an old version. */
function renderVersion(page: PublishedPage, version: Version, context: EmitContext): RenderedBody {
  const root = rootOf(version.row.url);
  if (version === page.current) return page.rendering.at(root, LAYOUT_IDS);
  const reuse = remember(reuseByContext, context, () => new BlockReuse(context.shared));
  const own = { properties: page.attributes, takenIds: LAYOUT_IDS, isOldVersion: true };
  return renderBody(version.parse(reuse.parsed), { ...renderContext(page.name, root, context), ...own }, reuse);
}
