// The text after a fence's opening backticks, in the spellings of MkDocs, VitePress and Docusaurus.

/** What a fence's info string asks for. */
export interface FenceInfo {
  readonly language: string | undefined;
  /** `title="a.js"`, or VitePress's `[a.js]`. */
  readonly title: string | undefined;
  /** `hl_lines="1 3-4"` or `{1,3-4}`, as first and last lines. */
  readonly highlighted: readonly (readonly [number, number])[];
  /** `linenums="1"`, `showLineNumbers` or `:line-numbers`. It is 0 if the fence asks for no numbers. */
  readonly firstLineNumber: number | undefined;
}

const LONGEST = 1000;
const TITLE = /(?<![\w-])title=(?:"([^"]*)"|'([^']*)'|([^\s"'}]+))/;
const NAMED_VALUE = /(?<![\w-])[\w-]+=(?:"[^"]*"|'[^']*')/g;
const LABEL = /\[(.*)\]/;
const HIGHLIGHTED = /\bhl_lines=["']?([\d ,-]+)|\{([\d ,-]+)\}/;
const LINE_NUMBERS = /(?<![\w-])(?:linenums|linenos|showLineNumbers|(no-)?line-numbers)\b(?:=["']?(\d{1,9}))?/;

export function parseFenceInfo(written: string): FenceInfo {
  const info = written.slice(0, LONGEST);
  const title = TITLE.exec(info)?.slice(1).join('') ?? LABEL.exec(info.replace(NAMED_VALUE, ''))?.[1];
  const options = info.replace(TITLE, '').replace(LABEL, '');
  const ranges = HIGHLIGHTED.exec(options)?.slice(1).join('') ?? '';
  const numbers = LINE_NUMBERS.exec(options);
  return {
    language: /[a-z][\w+#-]*/i.exec(options.replace(NAMED_VALUE, '').replace(LINE_NUMBERS, ''))?.[0],
    title: title?.trim() || undefined,
    highlighted: Array.from(ranges.matchAll(/(\d+)(?:-(\d+))?/g), ([, from, to]) => [Number(from), Number(to ?? from)]),
    firstLineNumber: numbers ? Number(numbers[1] ? 0 : (numbers[2] ?? 1)) : undefined,
  };
}
