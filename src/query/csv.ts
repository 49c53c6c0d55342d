const PLAIN_NUMBER = /^-\d+(?:\.\d+)?$/;
// Where the list separator is a semicolon or a tab, a spreadsheet starts a cell after those too, quoted or not.
const FORMULA_START = /(^|[;\t\r\n])(?=[^\S\t\r\n]*"*[=+\-@＝＋－＠])/g;

/** CSV that a spreadsheet opens as UTF-8. An apostrophe keeps whatever looks like a formula from being one. */
export function toCsv(rows: readonly (readonly string[])[]): string {
  return `\ufeff${rows.map((row) => `${row.map(csvCell).join(',')}\r\n`).join('')}`;
}

function csvCell(text: string): string {
  const harmless = PLAIN_NUMBER.test(text) ? text : text.replace(FORMULA_START, "$1'");
  return /[",;\t\r\n]/.test(harmless) ? `"${harmless.replaceAll('"', '""')}"` : harmless;
}
