import { headingPath, lettersOf, readingsOf } from '../markup/fragments.ts';
import type { Ids } from '../markup/headings.ts';
import { sectionKey, sectionPrefix } from '../markup/names.ts';
import { ignore } from '../support/problems.ts';
import type { RenderContext } from './context.ts';

/** The `#fragment` for a link to a section, ready for a URL. */
export interface SectionId {
  readonly id: string;
  /** The page is known to have no such section. */
  readonly isDead: boolean;
}

const live = (id: string): SectionId => ({ id: encodeURI(id.toWellFormed()), isDead: false });

/** `ownIds` are those of the text that is being written. */
export function sectionIdOf(
  page: string,
  section: string,
  ownIds: Pick<Ids, 'has'>,
  context: RenderContext,
): SectionId {
  const { wiki, settings, report } = context;
  const { encoding, headingIds } = settings.markup;
  const isThisPage = page === context.page;
  const prefix = sectionPrefix(page, encoding);
  const id = prefix + sectionKey(section, encoding);
  if (headingIds === 'slugs') {
    if (section === '' || (isThisPage && ownIds.has(section))) return live(section);
    const found = matchLoosely(section, wiki.anchors(page), prefix, id);
    if (found !== undefined) return live(found);
    if (isThisPage && ownIds.has(id)) return live(id);
    // Browsers take `#top` for the top of any page.
    return { ...live(section), isDead: section.toLowerCase() !== 'top' };
  }

  if (isThisPage && ownIds.has(id)) return live(id);
  if (isThisPage && ownIds.has(section)) return live(section);
  const mayBeSlug = !isThisPage && !/[\s\p{Lu}]/u.test(section);
  const anchors = mayBeSlug ? wiki.anchors(page) : [];
  if (anchors.includes(section) && !anchors.includes(id)) return live(section);
  // Asking would tie old versions and menus to the other page's headings, for a problem that nobody is told of.
  return { id, isDead: report !== ignore && !wiki.anchors(page).includes(id) };
}

/** Markdown's ids come last among the anchors, and make the shorter address. */
function matchLoosely(section: string, anchors: readonly string[], prefix: string, ownId: string): string | undefined {
  const slugs = anchors.filter((anchor) => !anchor.startsWith(prefix));
  for (const reading of readingsOf(section)) {
    if (anchors.includes(reading)) return reading;
    const letters = reading.startsWith('^') ? '' : lettersOf(reading);
    const slug =
      letters === '' ? undefined : slugs.find((slug) => !slug.startsWith('^') && lettersOf(slug) === letters);
    if (slug !== undefined) return slug;
  }
  const nested = lastOfPath(headingPath(section), slugs);
  if (nested !== undefined) return nested;
  return section.startsWith('^') ? undefined : anchors.find((anchor) => lettersOf(anchor) === lettersOf(ownId));
}

/** Takes for each step the first heading after the one before. A repeated heading has a number after its slug. */
function lastOfPath(steps: readonly string[], slugs: readonly string[]): string | undefined {
  let at = -1;
  for (const letters of steps.map(lettersOf)) {
    const isNamed = (slug: string): boolean => [slug, slug.replace(/[-_]\d+$/, '')].map(lettersOf).includes(letters);
    at = slugs.findIndex((slug, index) => index > at && isNamed(slug));
    if (at < 0) break;
  }
  return slugs[at];
}
