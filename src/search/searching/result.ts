import type { SearchDocument } from '../document.ts';
import type { Language } from '../language.ts';
import {
  coverage,
  excerptOf,
  isPhrase,
  type Mark,
  type Marked,
  marked,
  marksIn,
  searchablePart,
  type Wanted,
} from './highlight.ts';

/** A place in a page that a result leads to. */
export interface Passage {
  /** Relative to the site's root, with the section's fragment. */
  readonly url: string;
  /** Null at the top of the page. */
  readonly heading: Marked | null;
  readonly excerpt: Marked;
  /** A phrase or path of the query, as it is written there, at which a page is opened. Null for a file. */
  readonly phrase: string | null;
}

export interface Result {
  readonly title: Marked;
  /** The alias that matches, if it does so better than the title. */
  readonly alias: Marked | null;
  /** For a file, the title of its page. */
  readonly attachedTo: string | null;
  /** The words of the query that it lacks. */
  readonly missingWords: readonly string[];
  /** Best first. */
  readonly passages: readonly [Passage, ...Passage[]];
}

const MOST_PASSAGES = 3;

/** How a document is shown: its title, and the sections that have the most of the query. */
export function resultOf(document: SearchDocument, wanted: Wanted, language: Language): Omit<Result, 'missingWords'> {
  const { url, sections } = document;
  const isPage = document.attachedTo === undefined;
  const read = (text: string) => {
    const marks = marksIn(text, wanted, language);
    return { text, marks, met: coverage(marks) };
  };
  const title = read(document.title);
  const [alias] = document.aliases
    .map(read)
    .filter(({ met }) => met > title.met)
    .sort((a, b) => b.met - a.met);
  const named = alias ?? title;

  const scored = sections.map((section) => {
    const heading = read(section.heading);
    const body = read(searchablePart(section.text, wanted, language));
    return { id: section.id, heading, body, met: coverage([...heading.marks, ...body.marks]) };
  });
  const most = scored.reduce((met, section) => Math.max(met, section.met), 0);
  const best = scored.filter(({ met }) => met > 0 && met === most).sort((a, b) => b.heading.met - a.heading.met);

  const passageOf = ({ id, heading, body }: (typeof scored)[number]): Passage => ({
    url: id === '' ? url : `${url}#${encodeURIComponent(id)}`,
    heading: heading.text === '' ? null : marked(heading.text, heading.marks),
    excerpt: excerptOf(body.text, body.marks),
    phrase: isPage ? (phraseIn(heading) ?? phraseIn(body)) : null,
  });
  // A page that its name explains is opened at the top.
  const [first] = best;
  const isNamed = !first || named.met >= most;
  const opening = isNamed ? scored.find(({ body }) => body.text !== '') : first;
  const top = { url, heading: null, excerpt: opening ? passageOf(opening).excerpt : [], phrase: null };
  const others = best
    .filter((section) => section !== opening && section.heading.text !== '')
    .slice(0, MOST_PASSAGES - 1);
  return {
    title: marked(title.text, title.marks),
    alias: alias ? marked(alias.text, alias.marks) : null,
    attachedTo: document.attachedTo ?? null,
    passages: [isNamed ? top : passageOf(first), ...others.map(passageOf)],
  };
}

function phraseIn({ text, marks }: { text: string; marks: readonly Mark[] }): string | null {
  const mark = marks.find(isPhrase);
  return mark ? text.slice(mark.start, mark.end) : null;
}
