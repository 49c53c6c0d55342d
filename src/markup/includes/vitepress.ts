import { endingOf } from '../../support/paths.ts';
import { SLUG_STYLES } from '../markdown/slugs.ts';
import type { Inclusion, Spelling } from './directive.ts';
import { dedent, fenced, fenceFinder, linesOf, withoutFrontMatter } from './lines.ts';

const INCLUDE = /<!--\s*@include:([^<>\n]+)-->/g;
const IMPORT = /^([ \t>]*)(<<<[ \t]*([^<\s].*))/gm;
/** What editors fold, in a comment of any language. */
const REGION = /^\W*(?:rem\W+|pragma )?(end ?)?region\b(.*)/i;
const HEADING = /^(#{1,6}) +(.*)/gm;

/** `<!--@include: ./file.md#part{2,5}-->`. */
export const vitepressIncludes: Spelling = {
  worksInCode: true,
  find: (text) =>
    Array.from(text.matchAll(INCLUDE), ({ index, 0: written, 1: target = '' }) => ({
      index,
      written,
      replacement: markdownOf(target.trim()),
    })),
};

/** `<<< @/file.js#part{2 ts} [title]`, which makes a block of code. */
export const vitepressImports: Spelling = {
  worksInCode: false,
  find: (text, _, isOwn) =>
    Array.from(isOwn ? text.matchAll(IMPORT) : [], ({ index, 1: indent = '', 2: written = '', 3: target = '' }) => ({
      index: index + indent.length,
      written,
      replacement: codeOf(target.trim()),
    })),
};

function fileOf(path: string): Pick<Inclusion, 'path' | 'from'> {
  return path.startsWith('@') ? { path: path.replace(/^@\/?/, ''), from: 'bases' } : { path, from: 'file' };
}

/** Takes what a pattern matches off the end of a text. */
function cut(text: string, end: RegExp): [rest: string, found: string | undefined] {
  const found = end.exec(text);
  return [text.slice(0, found?.index).trimEnd(), found?.[1]];
}

function markdownOf(target: string): Inclusion {
  const [named, range] = cut(target, /\{(\d*,\d*)\}$/);
  const [path, name] = cut(named, /#([^\s{#]+)$/);
  const isMarkdown = endingOf(path) === 'md';
  return {
    ...fileOf(path),
    keepsLinks: isMarkdown,
    select(whole) {
      // A range without a name counts the lines of the front matter too.
      const text = isMarkdown && (name || !range) ? withoutFrontMatter(whole) : whole;
      const lines = name ? (region(text.split('\n'), name) ?? underHeading(text, name)) : text.split('\n');
      const [first, last] = range?.split(',').map(Number) ?? [];
      return lines?.slice((first || 1) - 1, last || undefined).join('\n');
    },
  };
}

function codeOf(target: string): Inclusion {
  const [withOptions, title] = cut(target, /\[([^[\]]+)\]$/);
  const [named, options = ''] = cut(withOptions, /\{([^{}]*)\}$/);
  const [path, name] = cut(named, /#([\w.-]+)$/);
  const [, marked = '', language, rest] = /^([\d\s,-]*)(\S*)(.*)/.exec(options) ?? [];
  const lines = marked.trim() === '' ? '' : `{${marked.replace(/\s/g, '')}}`;
  const info = `${language || endingOf(path)}${lines}${rest} [${title ?? path.split('/').at(-1)}]`;
  return {
    ...fileOf(path),
    select(text) {
      const part = name ? region(linesOf(text), name) : linesOf(text);
      return part && (name ? dedent(part.filter((line) => !REGION.test(line))) : part).join('\n');
    },
    toCode: (code) => fenced(code, info.replaceAll('`', '')),
  };
}

/** The lines of every region of that name. An end without a name closes the innermost region. */
function region(lines: readonly string[], wanted: string): string[] | undefined {
  const open: string[] = [];
  let isFound = false;
  const chosen = lines.filter((line) => {
    const [marker, isEnd, rest = ''] =
      (/^\s*\w/.test(line) && !/^\s*rem\b/i.test(line) ? null : REGION.exec(line)) ?? [];
    const wasInside = open.includes(wanted);
    const name = /\w[\w.-]*/.exec(rest)?.[0];
    if (marker && !isEnd) open.push(name ?? '');
    else if (marker && (name === undefined || open.includes(name))) open.splice(name ? open.lastIndexOf(name) : -1);
    isFound ||= wasInside && !open.includes(wanted);
    return wasInside && open.includes(wanted);
  });
  return isFound ? chosen : undefined;
}

/** The lines after the heading with that id, up to the next heading of its level or above. */
function underHeading(text: string, id: string): string[] | undefined {
  const isFenced = fenceFinder(text);
  const headings = [...text.matchAll(HEADING)].filter(({ index }) => !isFenced(index));
  const idOf = (title = ''): string => /\{#([^{}\s]+)\} *$/.exec(title)?.[1] ?? SLUG_STYLES.vitepress.slug(title);
  const start = headings.find((heading) => idOf(heading[2]) === id);
  if (!start) return undefined;
  const end = headings.find(
    ({ index, 1: marks = '' }) => index > start.index && marks.length <= (start[1]?.length ?? 0),
  );
  return text.slice(start.index + start[0].length + 1, end?.index).split('\n');
}
