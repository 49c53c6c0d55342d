import type { MarkupSettings, Syntax } from '../config/settings.ts';
import { LIMITS, LimitExceeded } from '../support/limits.ts';
import { parseCreole } from './creole/parse.ts';
import { parseJspwiki } from './jspwiki/parse.ts';
import { withEmbeddedMarkdown } from './markdown/embedded.ts';
import { parseMarkdown } from './markdown/parse.ts';
import type { Document } from './tree.ts';

type Parser = (source: string, settings: MarkupSettings, firstLine: number) => Document;

const PARSERS: Readonly<Record<Syntax, Parser>> = {
  jspwiki: parseJspwiki,
  creole: parseCreole,
  markdown: parseMarkdown,
};

/**
 * Parses text with `\n` line ends in the syntax that `settings` names. It never throws: past a limit, the result is
 * the text as it stands. `firstLine` is for text that is a part of a page.
 */
export function parse(source: string, settings: MarkupSettings, firstLine = 1): Document {
  try {
    if (source.length > LIMITS.pageLength) {
      throw new LimitExceeded(`The text is longer than ${LIMITS.pageLength} characters. Split the page.`);
    }
    const document = PARSERS[settings.syntax](source, settings, firstLine);
    return !document.isPlain && /markdown/i.test(source) ? withEmbeddedMarkdown(document, settings) : document;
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
