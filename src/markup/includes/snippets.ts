import type { IncludeSettings } from '../../config/markup-settings.ts';
import type { Directive, Inclusion, Spelling } from './directive.ts';
import { dedent } from './lines.ts';

const SINGLE = /^(;*)-+8<-+[ \t]+(?:"(.+)"|'(.+)')$/;
const BLOCK_EDGE = /^(;*)-+8<-+$/;
/** Marks the start or the end of a named section, usually in a comment. */
const MARKER = /(?<!;)(;*)(?<!-)-+8<-+[ \t]+\[[ \t]*(start|end)[ \t]*:[ \t]*([a-z][\w-]*)[ \t]*\]/i;
const SELECTOR = /:(?:(-?\d*(?::-?\d*)?(?:,-?\d*(?::-?\d*)?)*)|([a-z][\w-]*))$/i;

/** `--8<-- "file"` of Python-Markdown's Snippets, and its block of one file a line. */
export const snippets: Spelling = {
  worksInCode: true,
  find(text, settings, isOwn) {
    const appended = (isOwn ? settings.appended : []).map((path) => ({
      index: text.length,
      written: '',
      replacement: inclusionOf(path, settings),
    }));
    return text.includes('8<') ? [...findInLines(text, settings, isOwn), ...appended] : appended;
  },
};

function* findInLines(text: string, settings: IncludeSettings, isOwn: boolean): Generator<Directive> {
  let isInBlock = false;
  for (const { index: lineStart, 0: line } of text.matchAll(/^.+/gm)) {
    const written = line.trim();
    const at = (replacement: Directive['replacement']): Directive => ({
      index: lineStart + line.indexOf(written),
      written,
      replacement,
    });
    const wholeLine = {
      index: lineStart,
      written: text.slice(lineStart, lineStart + line.length + 1),
      replacement: '',
    };
    const single = SINGLE.exec(written);
    // Elsewhere, such a line is the scissors that people draw.
    const found = single ?? (isOwn ? (BLOCK_EDGE.exec(written) ?? MARKER.exec(written)) : null);
    const path = single?.[2] ?? single?.[3] ?? (isInBlock && !found ? written : '');
    if (found?.[1]) yield at(written.slice(0, found.index) + written.slice(found.index + 1));
    else if (path !== '') yield path.trim().startsWith(';') ? wholeLine : at(inclusionOf(path.trim(), settings));
    else if (found) {
      if (BLOCK_EDGE.test(written)) isInBlock = !isInBlock;
      yield wholeLine;
    }
  }
}

/** The file may be followed by `:name`, or by ranges of lines as in `:1:3,5:`. */
function inclusionOf(written: string, { dedentsParts }: IncludeSettings): Inclusion {
  const { index, 1: ranges, 2: name } = SELECTOR.exec(written) ?? { index: written.length, 1: undefined, 2: undefined };
  return {
    path: written.slice(0, index).trim(),
    from: 'bases',
    select(text) {
      if (ranges === undefined && name === undefined) return text;
      const lines = text.split('\n');
      const part = name ? section(lines, name) : ranges?.split(',').flatMap((range) => inRange(lines, range));
      return part && (dedentsParts ? dedent(part) : part).join('\n');
    },
  };
}

/** Lines count from 1, or back from -1, and both ends belong to the range. */
function inRange(lines: readonly string[], range: string): string[] {
  const [first = 0, last] = range.split(':').map((number) => (number === '' ? undefined : Number(number)));
  return lines.slice(first > 0 ? first - 1 : first, last !== undefined && last < 0 ? lines.length + last + 1 : last);
}

function section(lines: readonly string[], name: string): string[] | undefined {
  const isMarker = (line: string, edge: string): boolean => {
    const [, semicolons, type, found] = MARKER.exec(line) ?? [];
    return semicolons === '' && type === edge && found === name;
  };
  const start = lines.findIndex((line) => isMarker(line, 'start'));
  if (start < 0) return undefined;
  const end = lines.findIndex((line, at) => at > start && isMarker(line, 'end'));
  return lines.slice(start + 1, end < 0 ? undefined : end).filter((line) => MARKER.exec(line)?.[1] !== '');
}
