import { blame } from '../diff/blame.ts';
import { hunksOf } from '../diff/hunks.ts';
import { diffLines } from '../diff/line-diff.ts';
import type { LineDiff } from '../diff/types.ts';
import { renderBody } from '../render/body.ts';
import type { InfoModel, VersionModel } from '../render/theme/models.ts';
import { remember } from '../support/collections.ts';
import { digest } from '../support/hash.ts';
import { ignore, warning } from '../support/problems.ts';
import { rootOf, urls } from '../wiki/urls.ts';
import type { Output } from './emitter.ts';
import type { Frame } from './frame.ts';
import { bodyModel } from './page.ts';
import type { Story, Version } from './story.ts';

/** Diffs are kept for the view of who changed each line, unless there are so many that memory matters more. */
const MOST_DIFFS_KEPT = 200;

/** Links from elsewhere lead to these, so a heading called "Source" must not take one. */
const LAYOUT_IDS = ['diff', 'source'];

/** A page's history table, each of its versions, and who last changed each line. */
export function historyOutputs(story: Story, frame: Frame): Output[] {
  const { versions } = story;
  const diffs = new Map<number, LineDiff>();
  const diffTo = (at: number): LineDiff => {
    const make = (): LineDiff => diffLines(versions[at - 1]?.text ?? '', versions[at]?.text ?? '');
    return at < MOST_DIFFS_KEPT ? remember(diffs, at, make) : make();
  };
  const whole = digest(story.fingerprint + versions.map(({ fingerprint }) => fingerprint).join());
  return [
    infoOutput(story, frame, whole),
    ...(versions.length > 1 ? [blameOutput(story, frame, whole, diffTo)] : []),
    ...versions.map((_, at) => versionOutput(story, frame, at, diffTo)),
  ];
}

function infoOutput({ name, slug, header, versions, attachments }: Story, frame: Frame, whole: string): Output {
  const url = urls.info(slug);
  return {
    url,
    source: digest(whole + JSON.stringify(attachments.models)),
    render(wiki) {
      const neighbours = wiki.neighbours(name);
      const model: InfoModel = {
        page: header,
        versions: versions.map(({ row }) => row),
        backlinks: frame.titled(neighbours.from),
        links: frame.titled(neighbours.to),
        missingLinks: wiki.links(name).missing,
        aliases: wiki
          .aliases(name)
          .map((alias) => ({ name: alias.name, infoUrl: alias.isStored ? urls.info(alias.slug) : null })),
        attachments: attachments.models,
      };
      return frame.file('info', model, { url, canonical: null, page: name });
    },
  };
}

function versionOutput(story: Story, frame: Frame, at: number, diffTo: (at: number) => LineDiff): Output {
  const [previous, version, next] = [story.versions[at - 1], story.versions[at] as Version, story.versions[at + 1]];
  const { url } = version.row;
  return {
    url,
    source: digest(story.fingerprint + previous?.fingerprint + version.fingerprint + JSON.stringify(next?.row)),
    render(_, report) {
      const parsed = version.parse();
      const diff = previous && diffTo(at);
      if (diff?.gaveUp) {
        const message = `Version ${version.row.version} differs so much from the one before that its diff shows whole blocks.`;
        report(warning('limit-exceeded', parsed.file, message));
      }
      // Nobody can mend an old version, so its dead links and the like are not reported.
      const around = frame.surroundings(story.name, rootOf(url), ignore, story.attributes);
      const body = renderBody(parsed, { ...around, takenIds: LAYOUT_IDS }, next !== undefined);
      const model: VersionModel = {
        page: story.header,
        version: version.row,
        previous: previous?.row ?? null,
        next: next?.row ?? null,
        body: bodyModel(body),
        source: version.text,
        hunks: diff ? hunksOf(diff) : [],
      };
      return frame.file('version', model, { url, canonical: null, page: story.name, bodies: [body] });
    },
  };
}

function blameOutput(
  { name, slug, header, versions }: Story,
  frame: Frame,
  whole: string,
  diffTo: (at: number) => LineDiff,
): Output {
  const url = urls.blame(slug);
  function* diffs(): Generator<LineDiff> {
    for (let at = 1; at < versions.length; at++) yield diffTo(at);
  }
  return {
    url,
    source: whole,
    render() {
      const runs = blame(diffs()).map(({ origin, firstLine, lines }) => ({
        version: (versions[origin] as Version).row,
        firstLine,
        lines,
      }));
      return frame.file('blame', { page: header, runs }, { url, canonical: null, page: name });
    },
  };
}
