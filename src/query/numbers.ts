export interface Amount {
  readonly number: number;
  /** A currency sign, `%`, a word such as `kg`, or nothing. Units are never converted. */
  readonly unit: string;
}

const LONGEST = 40;
const NUMBER =
  /^([-+−]?)(\p{Sc}?) ?([-−]?)(\d(?:[\d,.'’ ]*\d)?|[.,]\d+)(e[-+]?\d{1,2})? ?(\p{Sc}|%|°?\p{L}+[²³]?|°)?$/iu;
const GROUPED = /^([1-9]\d{0,2}([,.'’ ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

/** Reads `1,234.5`, `1.234,5`, `1 234`, `-3`, `€12`, `50%` or `2.5 kg`. */
export function readAmount(written: string): Amount | undefined {
  if (written.length > LONGEST) return undefined;
  const [, sign, currency, lateSign, digits, exponent = '', unit = ''] =
    NUMBER.exec(written.trim().replace(/\s/g, ' ')) ?? [];
  const plain = digits && withoutGrouping(digits);
  if (!plain || (sign && lateSign) || (currency && unit)) return undefined;
  const size = Number(plain + exponent);
  return { number: lateSign || (sign && sign !== '+') ? -size : size, unit: currency || unit };
}

/** A lone point is always decimal, and a lone comma unless three digits follow it. */
function withoutGrouping(digits: string): string | undefined {
  if (/^\d*\.?\d+$/.test(digits)) return digits;
  const [, whole, , fraction = '0'] = GROUPED.exec(digits) ?? [];
  if (whole) return `${whole.replace(/\D/g, '')}.${fraction}`;
  return /^\d*,\d+$/.test(digits) ? digits.replace(',', '.') : undefined;
}

export function unitsOf(amounts: readonly Amount[]): string[] {
  return [...new Set(amounts.map(({ unit }) => unit))].filter((unit) => unit !== '');
}

/** The sum as text, with the unit if there is only one. */
export function sumOf(amounts: readonly Amount[]): string {
  // Rounding hides binary fractions, so that 0.1 and 0.2 make 0.3.
  const total = Number(amounts.reduce((sum, { number }) => sum + number, 0).toFixed(9));
  const rounded = Number.isInteger(total) ? total : Number(total.toPrecision(13));
  const [unit, other] = unitsOf(amounts);
  if (unit === undefined || other !== undefined) return String(rounded);
  if (/\p{Sc}/u.test(unit)) return `${rounded < 0 ? '-' : ''}${unit}${Math.abs(rounded)}`;
  return unit === '%' || unit === '°' ? rounded + unit : `${rounded} ${unit}`;
}
