/** What an alias shows while it redirects. Both are markup. */
export interface AliasText {
  readonly header: string;
  readonly body: string;
}

const WARNING = new RegExp(
  ['%%warning', ...'Do Not Edit! This alias page created by the AliasPlugin invocation on the page'.split(' ')].join(
    '\\s*',
  ),
);
const AFTER_WARNING = /^\[[^\]]*\]\.\[\{SETalias=[^\]]*\}\](?:%%|\/%)$/;

/** The header and body of a page that the Alias plugin wrote, whatever its white space. Null for any other page. */
export function parseBoilerplate(text: string): AliasText | null {
  const warning = WARNING.exec(text);
  const lead = /^\s*\[[^\]]*\]\s*\./.exec(text)?.[0];
  const rule = text.indexOf('----');
  if (!warning || lead === undefined || rule < 0 || rule > warning.index) return null;
  if (!AFTER_WARNING.test(text.slice(warning.index + warning[0].length).replace(/\s+/g, ''))) return null;
  return {
    header: text.slice(lead.length, rule).trim(),
    body: text.slice(rule, warning.index).replace(/^-+/, '').trim(),
  };
}
