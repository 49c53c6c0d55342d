import type { IncludeSettings, MarkupSettings, Syntax } from '../config/markup-settings.ts';
import { LIMITS, LimitExceeded } from '../support/limits.ts';
import { parseCreole } from './creole/parse.ts';
import { withCustomStyles } from './custom-markup.ts';
import { knownKeys } from './front-matter/known-keys.ts';
import { readFrontMatter } from './front-matter/read.ts';
import { belowPageName } from './heading-levels.ts';
import type { IncludedPart } from './includes/directive.ts';
import { parseWithIncludes } from './includes/expand.ts';
import { parseJspwiki } from './jspwiki/parse.ts';
import { LineCounter } from './lines.ts';
import { withEmbeddedMarkdown } from './markdown/embedded.ts';
import { finishPage, parseMarkdown, parseMarkdownBody } from './markdown/parse.ts';
import type { ParseSettings } from './markdown/parsed-blocks.ts';
import { withTitle } from './title.ts';
import type { Document } from './tree.ts';

type Parser = (source: string, settings: MarkupSettings, firstLine: number) => Document;

const asText: Parser = (value) => ({ children: [{ type: 'code', value, block: true }], problems: [] });

const PARSERS: Readonly<Record<Syntax, Parser>> = {
  text: asText,
  jspwiki: parseJspwiki,
  creole: (source, settings, firstLine) => {
    const { children, problems } = parseCreole(source, settings, firstLine);
    return { children: belowPageName(children), problems };
  },
  markdown: parseMarkdown,
  mdx: parseMarkdown,
};

/** These leave front matter and the levels of headings to the caller. */
const BODY_PARSERS: Readonly<Record<Syntax, Parser>> = {
  text: asText,
  jspwiki: parseJspwiki,
  creole: parseCreole,
  markdown: parseMarkdownBody,
  mdx: parseMarkdownBody,
};

/**
 * Parses text with `\n` line ends in the syntax that `settings` names. It never throws: past a limit, the result is
 * the text as it stands. `firstLine` is for text that is a part of a page. `included` is what its includes stand for.
 */
export function parse(
  source: string,
  settings: ParseSettings,
  firstLine = 1,
  included: readonly IncludedPart[] = [],
): Document {
  if (settings.hasPageMetadata) return parseWithFrontMatter(source, settings, firstLine, included);
  return parseWithinLimits(PARSERS[settings.syntax], source, settings, firstLine);
}

function parseWithFrontMatter(
  source: string,
  settings: MarkupSettings,
  firstLine: number,
  included: readonly IncludedPart[],
): Document {
  const block = readFrontMatter(source, firstLine);
  const length = block?.length ?? 0;
  const bodyLine = new LineCounter(source, firstLine).lineAt(length);
  const body = parseWithinLimits(bodyParser(settings, included), source.slice(length), settings, bodyLine);
  if (!block) return finishPage(withTitle(body, undefined, settings.isHeadingTitle), [], settings);

  const frontMatter = knownKeys(block.fields ?? []);
  // As a property, `alias` would make this page a redirect, where the author meant another name for it.
  const properties = block.children.filter((node) => node.type !== 'set' || node.name !== 'alias');
  const problems = [...block.problems, ...body.problems];
  const document = withTitle(
    { children: [...properties, ...body.children], problems, frontMatter },
    frontMatter.title,
    settings.isHeadingTitle,
  );
  return finishPage(document, properties, settings);
}

function bodyParser(settings: MarkupSettings, included: readonly IncludedPart[]): Parser {
  const parser = BODY_PARSERS[settings.syntax];
  const includes = includeSettings(settings);
  if (!includes) return parser;
  return (source, _, firstLine) =>
    parseWithIncludes(source, firstLine, includes, included, (text, line) => parser(text, settings, line));
}

/** Undefined if a text in the syntax that `settings` names cannot include files. */
export function includeSettings({ syntax, includes }: MarkupSettings): IncludeSettings | undefined {
  return BODY_PARSERS[syntax] === parseMarkdownBody ? includes : undefined;
}

function parseWithinLimits(parser: Parser, source: string, settings: MarkupSettings, firstLine: number): Document {
  try {
    if (source.length > LIMITS.pageLength) {
      throw new LimitExceeded(`The text is longer than ${LIMITS.pageLength} characters. Split the page.`);
    }
    const parsed = parser(source, settings, firstLine);
    if (parsed.isPlain) return parsed;
    const document = /markdown/i.test(source) ? withEmbeddedMarkdown(parsed, settings) : parsed;
    return settings.customMarkup ? { ...document, children: withCustomStyles(document.children, settings) } : document;
  } catch (thrown) {
    if (!(thrown instanceof LimitExceeded)) throw thrown;
    return asPlainText(source, thrown, firstLine);
  }
}

export function asPlainText(source: string, limit: LimitExceeded, line = 1): Document {
  const message = `${limit.message} Until then it is shown as plain text.`;
  return {
    children: [{ type: 'problem', source, block: true }],
    problems: [{ severity: 'warning', code: 'limit-exceeded', message, line }],
  };
}
