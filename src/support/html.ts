/** Markup that is safe to write as it is. Everything else is text, and is escaped. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

export type HtmlValue = Html | string | number | false | null | undefined | readonly HtmlValue[];

const NEEDS_ESCAPE = /[&<>"]/;
const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Makes text safe between tags and inside a double-quoted attribute. */
export function escapeHtml(text: string): string {
  return NEEDS_ESCAPE.test(text) ? text.replace(/[&<>"]/g, (char) => ESCAPES[char] ?? char) : text;
}

function spell(value: HtmlValue): string {
  // A theme may put its attributes in single quotes.
  if (typeof value === 'string') return /[&<>"']/.test(value) ? escapeHtml(value).replaceAll("'", '&#39;') : value;
  if (value instanceof Html) return value.markup;
  if (typeof value === 'number') return String(value);
  if (value === false || value === null || value === undefined) return '';
  if (!Array.isArray(value)) return escapeHtml(String(value));
  let markup = '';
  for (const item of value) markup += spell(item);
  return markup;
}

const unindented = new WeakMap<TemplateStringsArray, string[]>();

/** A template whose values are escaped. Lists are joined, absent values vanish, and indentation is dropped. */
export function html(template: TemplateStringsArray, ...values: HtmlValue[]): Html {
  let parts = unindented.get(template);
  if (!parts) {
    parts = template.map((part) => part.replace(/\n\s+/g, '\n'));
    unindented.set(template, parts);
  }
  let markup = parts[0] ?? '';
  for (let at = 0; at < values.length; at++) markup += spell(values[at]) + parts[at + 1];
  return new Html(markup);
}
