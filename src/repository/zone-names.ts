import { fromLocalTime, HOUR } from '../support/time-zone.ts';

/** The names with one meaning, by hours ahead of UTC. */
const NAMES_BY_HOURS: ReadonlyMap<number, string> = new Map([
  [-10, 'HST'],
  [-9, 'AKST'],
  [-8, 'AKDT'],
  [-7, 'MST PDT'],
  [-6, 'MDT'],
  [-5, 'COT PET'],
  [-4, 'EDT CLT'],
  [-3.5, 'NST'],
  [-3, 'ADT BRT ART CLST'],
  [-2.5, 'NDT'],
  [-2, 'BRST'],
  [0, 'UTC GMT WET'],
  [1, 'CET MET MEZ BST WEST WAT'],
  [2, 'CEST MEST MESZ EET SAST CAT'],
  [3, 'EEST IDT EAT TRT'],
  [4, 'MSD'],
  [5, 'PKT'],
  [7, 'ICT WIB'],
  [8, 'HKT SGT AWST MYT PHT'],
  [9, 'JST KST'],
  [9.5, 'ACST'],
  [10, 'AEST'],
  [10.5, 'ACDT'],
  [11, 'AEDT'],
  [12, 'NZST'],
  [13, 'NZDT'],
]);

/** Hours ahead of UTC, with the meaning that Java itself assumes first. */
const MEANINGS: ReadonlyMap<string, readonly number[]> = new Map([
  ...[...NAMES_BY_HOURS].flatMap(([hours, names]) =>
    names.split(' ').map((name): [string, number[]] => [name, [hours]]),
  ),
  // Canada's Atlantic coast, and Arabia.
  ['AST', [-4, 3]],
  // North America, and Cuba.
  ['CDT', [-5, -4]],
  // North America, China and Cuba. Older releases of Java also use it for central Australia, in winter and summer.
  ['CST', [-6, 8, -5, 9.5, 10.5]],
  // North America. Older releases of Java also use it for eastern Australia, in winter and summer.
  ['EST', [-5, 10, 11]],
  // India, Israel, and Ireland in summer.
  ['IST', [5.5, 2, 1]],
  // North America, and the Philippines.
  ['PST', [-8, 8]],
]);

/** The hours ahead of UTC that a zone's short name may have stood for at a local time. None if it is unknown. */
export function meaningsOf(name: string, local: number): readonly number[] {
  // Moscow's clocks were an hour further ahead from 2011 to 2014, under the same name.
  if (name === 'MSK') return [(local - fromLocalTime(local, 'Europe/Moscow')) / HOUR];
  const [, sign, hours, minutes = 0] = /^(?:GMT|UTC)?([+-])(\d\d):?(\d\d)?$/.exec(name) ?? [];
  if (sign) return [(sign === '-' ? -1 : 1) * (Number(hours) + Number(minutes) / 60)];
  return MEANINGS.get(name) ?? [];
}
