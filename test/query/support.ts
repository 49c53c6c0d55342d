import { built } from '../support/site.ts';

export const MODEL = `[{Model kind=Bug

Status: required one of open, fixed
Severity: one of minor, major, critical
Opened by: page
Opened: date
Fixer: page
Hours: number
}]`;

/** Five bugs, written in every way that there is. */
export const BUGS = {
  'Model.txt': MODEL,
  'Ann.txt': "[{Alias name='Annie'}]",
  'Bob.txt': 'Bob',
  'Crash.txt': `;Kind:Bug
;Status:fixed
;Severity:critical
;Opened by:[Annie]
;Opened:14 March 2006
;Fixer:[Bob]
;Hours:10

[{Tag mount}]`,
  'Drift.txt': `[{SET kind=bug}] [{SET status=Open}] [{SET Severity=major}] [{SET OpenedBy=Bob}]
[{SET Opened='Dec 31, 2006'}] [{SET Hours=9.5}] Ask [Ann].`,
  'List.txt': `%%kind-Bug
|| Title || Status || Severity || Opened by || Opened || Fixer || Hours
| Glare | fixed | minor | Ann | 2007-01-01 | [Ann], [Bob] | 0,5
| Hum | open | | Ann | 2.1.2006 | |
/%`,
  'Notes.txt':
    "Then came a [Leak|Bug{status='fixed';severity='major';openedby='ann';opened='1 Dec 2006';fixer='Ann'}].",
};

/** The texts of the cells of every table row in some HTML. */
export function rowsIn(html: string) {
  const cells = (row) =>
    Array.from(row.matchAll(/<t[dh]\b[^>]*>(.*?)<\/t[dh]>/g), ([, cell]) => cell.replace(/<[^>]*>/g, ''));
  return Array.from(html.matchAll(/<tr\b.*?<\/tr>/g), ([row]) => cells(row));
}

/** Builds one page for each query, and returns the names that each finds. */
export async function namesFound(queries: string[], files = BUGS) {
  const pages = queries.map((query, at) => [`Q${at}.txt`, `[{Query ${query} columns=name}]`]);
  const site = await built({ ...files, ...Object.fromEntries(pages) });
  const names = queries.map((query, at) => [
    query,
    rowsIn(site.body(`Q${at}`))
      .slice(1)
      .join(' '),
  ]);
  return { site, names: Object.fromEntries(names) };
}

export const warnings = (site) =>
  site
    .problems()
    .filter(({ severity }) => severity !== 'note')
    .map(({ file, line, code, message }) => `${file.split('/').at(-1)}:${line} ${code} ${message}`);
