// Fills special/history.html?page=<slug>&version=3 and its like, with the layouts that the full format is built with.
import { blame as traceLines } from '../../../../src/diff/blame.ts';
import { buildHunks } from '../../../../src/diff/hunks.ts';
import { diffLines } from '../../../../src/diff/line-diff.ts';
import { startingText } from '../../../../src/diff/merge.ts';
import type {
  AuthorModel,
  InfoModel,
  Kit,
  Layouts,
  ShellModel,
  VersionRow,
} from '../../../../src/render/theme/models.ts';
import { type Html, html } from '../../../../src/support/html.ts';
import { authorDataUrl } from '../../../../src/wiki/compact-urls.ts';
import { author } from '../../layouts/authors.ts';
import { blame } from '../../layouts/history/blame.ts';
import { info } from '../../layouts/history/info.ts';
import { version } from '../../layouts/history/version.ts';
import { addCopyButtons } from '../site/parts/copy.ts';
import { restorePlace } from '../site/shared/session.ts';
import { t } from '../site/shared/site.ts';
import { fetchJson, isSlug } from './parts/api.ts';
import { fetchHistory, type PageHistory } from './parts/page-history.ts';

async function start(frame: HTMLElement): Promise<void> {
  frame.innerHTML = (await draw(new URLSearchParams(location.search), kitFor(frame))).markup;
  addCopyButtons(frame);
  // The browser looked for the #fragment before there was anything to find.
  if (!restorePlace()) document.getElementById(location.hash.slice(1))?.scrollIntoView();
}

async function draw(query: URLSearchParams, kit: Kit): Promise<Html> {
  const slug = query.get('page') ?? query.get('author') ?? '';
  if (!isSlug(slug)) return failure(t('This address names no page.'));
  if (location.protocol === 'file:') {
    return failure(t('On this site, history needs a web server, and the site was opened from a folder.'));
  }
  if (!query.has('page')) {
    const authors = await fetchJson<(AuthorModel & { slug: string })[]>(authorDataUrl(slug));
    const model = authors?.find((each) => each.slug === slug);
    return model ? author(model, kit) : failure(t('The changes by “{0}” could not be loaded.', slug));
  }
  const page = await fetchHistory(slug, true);
  const drawn = page?.history && (await drawPage(page, page.history, query, kit));
  return drawn ?? failure(t('The versions of “{0}” could not be loaded. There may be no such page.', slug));
}

/** Null if the texts that it needs cannot be had. */
async function drawPage(
  history: PageHistory,
  model: InfoModel,
  query: URLSearchParams,
  kit: Kit,
): Promise<Html | null> {
  const { page, versions } = model;
  const asked = query.get('version');
  const at = versions.findIndex((row) => String(row.version) === asked);
  const row = query.get('view') === 'lines' && versions.length > 1 ? 'lines' : versions[at];
  if (!row) return html`${asked !== null && notice(t('This page has no version {0}.', asked))}${info(model, kit)}`;

  const texts = await history.textsOf(
    row === 'lines' ? versions.map(({ version }) => version) : [row.version, ...row.parents],
  );
  if (!texts) return null;
  const textOf = ({ version }: VersionRow): string => texts.get(version) ?? '';
  const parentsOf = ({ parents }: VersionRow): VersionRow[] =>
    parents.flatMap((parent) => versions.find(({ version }) => version === parent) ?? []);
  if (row === 'lines') {
    const runs = traceLines(versions, parentsOf, (from, to) => diffLines(textOf(from), textOf(to)));
    return blame({ page, runs }, kit);
  }
  const [source, parents] = [textOf(row), parentsOf(row)];
  const [previous = null, earlier = null, next = null] = [parents[0], versions[at - 1], versions[at + 1]];
  const hunks = previous ? buildHunks(diffLines(startingText(source, parents.map(textOf)), source)) : [];
  return version({ page, version: row, previous, parents, earlier, next, body: null, source, hunks }, kit);
}

/** The page is already in its shell, so a layout's call to `shell` only sets the title. */
function kitFor(frame: HTMLElement): Kit {
  const site: Kit['site'] = JSON.parse(frame.dataset.site ?? '{}');
  const shell = ({ title, content }: ShellModel): Html => {
    document.title = `${title} · ${site.title}`;
    return content;
  };
  const root = document.documentElement.dataset.root ?? '';
  const partial: Partial<Kit> = { html, t, site, root, layouts: { shell } as Partial<Layouts> as Layouts, use() {} };
  return partial as Kit;
}

function notice(message: string): Html {
  return html`<p class="notice" role="status">${message}</p>`;
}

function failure(message: string): Html {
  return html`<h1>${t('History')}</h1>${notice(message)}`;
}

const frame = document.getElementById('history');
if (frame) void start(frame);
