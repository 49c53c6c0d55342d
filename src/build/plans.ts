import { readFileSync } from 'node:fs';
import { type AliasFacts, aliasOutput } from '../emit/alias.ts';
import { apiIndexOutput, apiPageOutput } from '../emit/api.ts';
import type { Output } from '../emit/emitter.ts';
import { feedOutputs } from '../emit/feeds.ts';
import type { Frame } from '../emit/frame.ts';
import { BOOT_SCRIPT } from '../emit/head.ts';
import { historyOutputs } from '../emit/history.ts';
import { changesOutputs, indexOutputs, listOutput, orphansOutputs, tagOutputs, wantedOutputs } from '../emit/lists.ts';
import { excerptOutput, pageOutput } from '../emit/page.ts';
import { type PageFacts, readStory, type Story } from '../emit/story.ts';
import type { TermCounter } from '../search/counter.ts';
import { compareText } from '../support/collections.ts';
import { digest } from '../support/hash.ts';
import { ignore } from '../support/problems.ts';
import { urls } from '../wiki/urls.ts';
import type { WikiView } from '../wiki/view.ts';
import type { Plan } from './unit.ts';

/** Units that any thread can be given. An alias that has a file keeps its history and attachments. */
export type Work =
  | { readonly kind: 'page'; readonly page: PageFacts }
  | { readonly kind: 'alias'; readonly alias: AliasFacts; readonly page: PageFacts | null }
  | { readonly kind: 'front'; readonly page: PageFacts | null }
  | { readonly kind: 'list'; readonly owner: string };

export function planFor(work: Work, frame: Frame, counter: TermCounter): Plan {
  const record = (story: Story): Output[] => [
    apiPageOutput(story),
    ...(frame.settings.history === 'none' ? [] : historyOutputs(story, frame)),
    ...story.attachments.outputs,
  ];
  return (wiki, report) => {
    if (work.kind === 'list') return SITE_PLANS.get(work.owner)?.(wiki, frame) ?? [];
    if (work.kind === 'front') {
      return work.page
        ? [pageOutput(readStory(work.page, frame, ignore), frame, urls.front)]
        : indexOutputs(wiki, frame, true);
    }
    if (work.kind === 'alias') {
      const story = work.page ? readStory(work.page, frame, report) : undefined;
      return [aliasOutput(work.alias, story, frame), ...(story ? record(story) : [])];
    }
    const story = readStory(work.page, frame, report);
    const excerpt = frame.equipment.theme.hasScripts ? [excerptOutput(story, frame, counter)] : [];
    return [pageOutput(story, frame, story.header.url), ...excerpt, ...record(story)];
  };
}

/** The units that show the wiki as a whole, by owner. */
export const SITE_PLANS: ReadonlyMap<string, (wiki: WikiView, frame: Frame) => Output[]> = new Map([
  ['index', (wiki: WikiView, frame: Frame) => indexOutputs(wiki, frame)],
  ['changes', changesOutputs],
  ['wanted', wantedOutputs],
  ['orphans', orphansOutputs],
  ['tags', tagOutputs],
  ['feeds', feedOutputs],
  ['api', () => [apiIndexOutput()]],
  ['tools', toolOutputs],
]);

function toolOutputs(_: WikiView, frame: Frame): Output[] {
  const { hasScripts } = frame.equipment.theme;
  return [
    listOutput(frame, urls.notFound, 'notFound', null),
    ...(hasScripts ? [listOutput(frame, urls.search, 'search', null)] : []),
    ...(hasScripts && frame.settings.history !== 'none' ? [listOutput(frame, urls.compare, 'compare', null)] : []),
  ];
}

export function assetOutputs(frame: Frame): Output[] {
  const assets = [...frame.equipment.theme.assets].filter(([name]) => name !== BOOT_SCRIPT);
  return assets
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, asset]) => {
      const content = 'file' in asset ? readFileSync(asset.file) : asset.text;
      return { url: urls.asset(name), source: digest(content), render: () => content };
    });
}
