import type { Section } from '../format.ts';
import type { PageEntry } from './files.ts';
import { clausesMet, excerptOf, type Marked, marked, marksIn, searchablePart, type Wanted } from './highlight.ts';

/** A place in a page that a result leads to. */
export interface Passage {
  /** Relative to the site's root, with the section's fragment. */
  readonly url: string;
  /** Null at the top of the page. */
  readonly heading: Marked | null;
  readonly excerpt: Marked;
}

export interface Result {
  readonly title: Marked;
  /** The alias that matches, if it does so better than the title. */
  readonly alias: Marked | null;
  /** Best first. */
  readonly passages: readonly [Passage, ...Passage[]];
}

const MOST_PASSAGES = 3;

export function resultOf(page: PageEntry, sections: readonly Section[], wanted: Wanted): Result {
  const read = (text: string) => {
    const marks = marksIn(text, wanted);
    return { text, marks, met: clausesMet(marks) };
  };
  const title = read(page.title);
  const [alias] = page.aliases
    .map(read)
    .filter(({ met }) => met > title.met)
    .sort((a, b) => b.met - a.met);
  const named = alias ?? title;

  const scored = sections.map((section) => {
    const heading = read(section.heading);
    const body = read(searchablePart(section.text, wanted));
    return { id: section.id, heading, body, met: clausesMet([...heading.marks, ...body.marks]) };
  });
  const most = scored.reduce((met, section) => Math.max(met, section.met), 0);
  const best = scored.filter(({ met }) => met > 0 && met === most).sort((a, b) => b.heading.met - a.heading.met);

  const url = `wiki/${page.slug}.html`;
  const passageOf = ({ id, heading, body }: (typeof scored)[number]): Passage => ({
    url: id === '' ? url : `${url}#${encodeURIComponent(id)}`,
    heading: heading.text === '' ? null : marked(heading.text, heading.marks),
    excerpt: excerptOf(body.text, body.marks),
  });
  // A page that its name explains is opened at the top.
  const [first] = best;
  const isNamed = !first || named.met >= most;
  const opening = isNamed ? scored.find(({ body }) => body.text !== '') : first;
  const top = { url, heading: null, excerpt: opening ? passageOf(opening).excerpt : [] };
  const others = best
    .filter((section) => section !== opening && section.heading.text !== '')
    .slice(0, MOST_PASSAGES - 1);
  return {
    title: marked(title.text, title.marks),
    alias: alias ? marked(alias.text, alias.marks) : null,
    passages: [isNamed ? top : passageOf(first), ...others.map(passageOf)],
  };
}
