/** What an address that leads nowhere was meant to show. */
export interface OldUrl {
  /** JSPWiki's name for the action, in lower case: `wiki`, `pageinfo`, `diff`, `edit` and so on. */
  readonly action: string;
  /** A page, `Page/file`, or nothing. */
  readonly name: string;
  readonly query: ReadonlyMap<string, string>;
}

/** Reads one of JSPWiki's URLs, given its path below the site's root, which may still hold the old context path. */
export function readOldUrl(path: string, search: string): OldUrl {
  const query = readQuery(search);
  const rest = path.replace(/;jsessionid=[^/]*/i, '');
  const page = query.get('page') ?? '';

  const [, servlet, name = ''] = /(?:^|\/)(wiki|attach)(?:\/(.*))?$/.exec(rest) ?? [];
  const [, script] = /(?:^|\/)(\w+)\.(?:jsp|rdf)$/i.exec(rest) ?? [];
  // An attachment may be called `example.jsp`.
  if (script && servlet !== 'attach') {
    const action = script.toLowerCase();
    return { action, name: action === 'login' ? (query.get('redirect') ?? '') : page, query };
  }
  const action = servlet === 'attach' ? servlet : (query.get('do')?.toLowerCase() ?? 'wiki');
  return { action, name: decode(servlet ? name : rest).replace(/\/$/, '') || page, query };
}

/** Not `URLSearchParams`, which knows only UTF-8. */
function readQuery(search: string): Map<string, string> {
  // Addresses copied out of HTML often keep their `&amp;`.
  const pairs = search
    .replace(/^\?/, '')
    .replaceAll('+', ' ')
    .split(/&(?:amp;)?/);
  return new Map(
    pairs.map((pair) => {
      const [key = '', ...value] = pair.split('=');
      return [key, decode(value.join('='))];
    }),
  );
}

/** Escapes that are not UTF-8 come from an ISO-8859-1 wiki. */
export function decode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
    }
  });
}
