import { buildHunks } from '../../diff/hunks.ts';
import { diffLines } from '../../diff/line-diff.ts';
import type { RenderedBody } from '../../render/body.ts';
import type { ChangedPage } from '../../render/theme/moment-models.ts';
import type { ReviewData, ReviewedTextData, ReviewModel } from '../../render/theme/review-models.ts';
import { once } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import { html } from '../../support/html.ts';
import type { Translate } from '../../support/translate.ts';
import { titleOf } from '../../wiki/naming/namings.ts';
import { reviewUrls } from '../../wiki/review-urls.ts';
import { rootOf, urls } from '../../wiki/urls.ts';
import type { PageRef } from '../../wiki/view.ts';
import type { EmitContext, Emitter, Output } from '../emitter.ts';
import { bodyModel } from '../html/body.ts';
import { renderLayout } from '../html/layout.ts';
import { listOutput } from '../html/list-page.ts';
import type { ChangeCause, ReviewedPage, ReviewFindings } from './findings.ts';
import { type ComparedText, currentText, type EarlierTextsByName, renderCompared, withEarlierTexts } from './texts.ts';

/** All that the review's part of the site is made from. */
export interface Review {
  readonly findings: ReviewFindings;
  readonly earlierTexts: EarlierTextsByName;
  /** Those who made a page's published versions since the merge base, the most active first. */
  authorsOf(page: string): readonly string[];
}

/** A listed page that is published today, with its two texts. */
interface ComparedPage {
  readonly ref: PageRef;
  readonly before: ComparedText | null;
  readonly after: ComparedText;
  readonly fingerprint: string;
}

/** The list of what changed, and both sides of each page in it. Of a removed page there is only the name. */
export const emitReview: Emitter<Review> = (review, context) => {
  const { findings, earlierTexts } = review;
  const { wiki } = context;
  const compared = new Map<string, ComparedPage>();
  for (const { name } of findings.pages.filter(({ kind }) => kind !== 'removed')) {
    const after = currentText(name, wiki);
    const before = earlierTexts.has(name) ? (earlierTexts.get(name) ?? null) : after;
    compared.set(name, {
      ref: wiki.named(name) as PageRef,
      before,
      after,
      fingerprint: digest(JSON.stringify([before, after])),
    });
  }
  const pages = findings.pages.map((page) =>
    entryOf(page, page.kind === 'removed' ? undefined : compared.get(page.name), review, context),
  );
  const newlyPublic = findings.pages
    .filter(({ cause }) => cause === 'becomes-public')
    .map(({ name }) => ({ name, title: titleOf(name, context), url: (wiki.named(name) as PageRef).url }));
  const model: ReviewModel = { ...findings, pages, newlyPublic };
  const fingerprint = digest(Array.from(compared.values(), ({ fingerprint }) => fingerprint).join());
  const ofAllEarlier = once(() => digest(JSON.stringify([...earlierTexts])));
  return [
    listOutput(reviewUrls.list, 'review', model, context),
    ...(context.theme.hasScripts ? [listData(pages, fingerprint, context)] : []),
    ...[...compared.values()].flatMap((page) => textOutputs(page, earlierTexts, ofAllEarlier, context)),
  ];
};

function entryOf(
  page: ReviewedPage,
  texts: ComparedPage | undefined,
  review: Review,
  context: EmitContext,
): ChangedPage {
  const { kind, name, formerName, cause } = page;
  const sizeOf = (side: ComparedText | null): number => Buffer.byteLength(side?.text ?? '');
  const hasOwnChange = texts !== undefined && cause !== 'include' && cause !== 'embed';
  return {
    kind,
    name,
    formerName,
    title: texts ? titleOf(name, context) : name,
    url: texts?.ref.url ?? null,
    sizeChange: hasOwnChange ? sizeOf(texts.after) - sizeOf(texts.before) : null,
    authors: hasOwnChange && cause === null ? review.authorsOf(name) : [],
    beforeUrl: texts?.before ? textUrl('before', name) : null,
    afterUrl: texts ? textUrl('after', name) : null,
    remark: cause ? remarkOn(cause, context.translate) : undefined,
  };
}

function textUrl(side: 'before' | 'after', page: string): string {
  return reviewUrls.text(side, digest(page));
}

function remarkOn(cause: ChangeCause, t: Translate): string {
  const remarks = {
    include: t('through an included file'),
    embed: t('through an embedded page'),
    'becomes-public': t('was withheld before'),
  };
  return remarks[cause];
}

/** Pages learn of the review from this file alone, so that a save need not rewrite the menu of every other page. */
function listData(pages: readonly ChangedPage[], fingerprint: string, { wiki }: EmitContext): Output {
  const folders = pages.flatMap(({ url }) =>
    url === null ? [] : (wiki.navigationPlace(url)?.trail.slice(0, -1) ?? []),
  );
  const data: ReviewData = {
    reviewUrl: reviewUrls.list,
    pages,
    frontPage: wiki.frontPage()?.name ?? null,
    folderUrls: [...new Set(folders.map(({ url }) => url))],
    fingerprint,
  };
  const script = dataScript(data);
  return { url: reviewUrls.dataOf(reviewUrls.list), cacheKey: digest(script), render: () => script };
}

function textOutputs(
  { ref, before, after, fingerprint }: ComparedPage,
  earlierTexts: EarlierTextsByName,
  ofAllEarlier: () => string,
  context: EmitContext,
): Output[] {
  const { name } = ref;
  const page = { name, title: titleOf(name, context), url: ref.url };
  const hunks = once(() => buildHunks(diffLines(before?.text ?? '', after.text)));
  return (['before', 'after'] as const).flatMap((side) => {
    const compared = side === 'before' ? before : after;
    if (!compared) return [];
    const url = textUrl(side, name);
    const ofSide = side === 'before' ? withEarlierTexts(context, earlierTexts) : context;
    const body = context.shared(() => renderCompared(name, compared, rootOf(url), ofSide));
    // The earlier texts that it embeds are no answers of the wiki, so nothing records them.
    const cacheKey = digest(JSON.stringify([page, fingerprint, side === 'before' && ofAllEarlier()]));
    const renderPage = (): string => {
      const model = { page, side, body: bodyModel(body()), hunks: hunks(), reviewUrl: reviewUrls.list };
      return renderLayout('reviewedText', model, { url, canonical: null, page: name, bodies: [body()] }, context);
    };
    const renderData = (): string => dataScript(textData(body(), compared.text, rootOf(url), context));
    return [
      { url, cacheKey, render: renderPage },
      ...(context.theme.hasScripts ? [{ url: reviewUrls.dataOf(url), cacheKey, render: renderData }] : []),
    ];
  });
}

function textData(body: RenderedBody, source: string, root: string, { theme }: EmitContext): ReviewedTextData {
  const sheets = Array.from(body.widgets, (widget) => `${widget}.css`).filter((sheet) => theme.assets.has(sheet));
  const links = sheets.sort().map((sheet) => html`<link rel="stylesheet" href="${root}${urls.asset(sheet)}">`);
  return { html: html`${links}<div dir="auto" data-page-body>${body.html}</div>`.markup, source };
}

function dataScript(data: ReviewData | ReviewedTextData): string {
  return `(window.wikigenReview??={})[document.currentScript.src]=${JSON.stringify(data)};\n`;
}
