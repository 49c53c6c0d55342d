// Shared with the browser, which sorts tables by the same values that graphs are drawn from.

export interface Quantity {
  readonly kind: 'number' | 'date';
  readonly value: number;
}

const LONGEST = 60;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const TIME = String.raw`(?:,?[ T](?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d))? ?(?<half>[ap]m)?.*)?`;
const DATES = [
  String.raw`(?<year>\d{4})[-/](?<month>\d\d?)[-/](?<day>\d\d?)`,
  String.raw`(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})`,
  String.raw`(?<month>\d\d?)/(?<day>\d\d?)/(?<year>\d{4})`,
  String.raw`(?<day>\d\d?)[ -](?<month>[a-z]{3,9})\.?[ -](?<year>\d{4})`,
  String.raw`(?<month>[a-z]{3,9})\.? (?:(?<day>\d\d?),? )?(?<year>\d{4})`,
].map((date) => new RegExp(`^${date}${TIME}$`, 'i'));
const NUMBER = /^([-+−]?)[$€£¥]? ?(\d[\d,.]*(?:e[-+]?\d+)?|\.\d+) ?(\D*)$/i;

/** Reads a date, a size such as `1.5 MB`, or a number with any currency sign or unit. */
export function readQuantity(written: string): Quantity | undefined {
  const text = written.trim();
  if (text.length > LONGEST) return undefined;
  const date = readDate(text);
  if (date !== undefined) return { kind: 'date', value: date };
  const value = readNumber(text);
  return Number.isFinite(value) ? { kind: 'number', value } : undefined;
}

function readDate(text: string): number | undefined {
  const parts = DATES.find((pattern) => pattern.test(text))?.exec(text)?.groups;
  if (!parts) return undefined;
  const { year, month = '', day = 1, hour = 0, minute = 0, second = 0, half } = parts;
  const monthNumber = Number(month) || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1;
  if (monthNumber === 0) return undefined;
  // A month past 12 shows that the day was written first.
  const [realMonth, realDay] = monthNumber > 12 ? [Number(day), monthNumber] : [monthNumber, Number(day)];
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hour);
  return Date.UTC(Number(year), realMonth - 1, realDay, hours, Number(minute), Number(second));
}

function readNumber(text: string): number {
  const [, sign, digits, unit = ''] = NUMBER.exec(text) ?? [];
  if (digits === undefined) return Number.NaN;
  const power = /^[kmgt]i?b$/i.test(unit) ? 'kmgt'.indexOf(unit.charAt(0).toLowerCase()) + 1 : 0;
  return (sign === '' || sign === '+' ? 1 : -1) * Number(withoutGrouping(digits)) * 1024 ** power;
}

/** `1,234.5` and `1.234,5` are the same number. A comma is decimal unless it marks off threes. */
function withoutGrouping(digits: string): string {
  if (!digits.includes(',')) return digits;
  if (/^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/.test(digits)) return digits.replaceAll(',', '');
  return digits.replaceAll('.', '').replace(',', '.');
}
