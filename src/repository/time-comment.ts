const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const COMMENT = /^[#!]\s*\w{3} (\w{3}) +(\d\d?) (\d\d):(\d\d):(\d\d) (\S+) (\d{4})\s*$/;

/** Hours ahead of UTC. A name that several zones share, such as CST or IST, is read as Java reads it. */
const ZONES_BY_OFFSET: readonly [number, string][] = [
  [-10, 'HST'],
  [-9, 'AKST'],
  [-8, 'PST AKDT'],
  [-7, 'MST PDT'],
  [-6, 'CST MDT'],
  [-5, 'EST CDT COT PET'],
  [-4, 'AST EDT CLT'],
  [-3.5, 'NST'],
  [-3, 'ADT BRT ART CLST'],
  [-2.5, 'NDT'],
  [-2, 'BRST'],
  [0, 'UTC GMT WET'],
  [1, 'CET MET MEZ BST WEST WAT'],
  [2, 'CEST MEST MESZ EET SAST CAT'],
  [3, 'EEST MSK IDT EAT TRT'],
  [4, 'MSD'],
  [5, 'PKT'],
  [5.5, 'IST'],
  [7, 'ICT WIB'],
  [8, 'HKT SGT AWST MYT PHT'],
  [9, 'JST KST'],
  [9.5, 'ACST'],
  [10, 'AEST'],
  [10.5, 'ACDT'],
  [11, 'AEDT'],
  [12, 'NZST'],
  [13, 'NZDT'],
];
const OFFSETS = new Map(ZONES_BY_OFFSET.flatMap(([hours, names]) => names.split(' ').map((name) => [name, hours])));

function hoursAhead(zone: string): number | undefined {
  const numeric = /^(?:GMT|UTC)?([+-])(\d\d):?(\d\d)?$/.exec(zone);
  if (!numeric) return OFFSETS.get(zone);
  return (numeric[1] === '-' ? -1 : 1) * (Number(numeric[2]) + Number(numeric[3] ?? 0) / 60);
}

/** Reads `#Tue Jan 30 15:29:00 CET 2007`, which Java puts at the top of every properties file it writes. */
export function parseTimeComment(comment: string): number | null {
  const [, monthName = '', day, hour, minute, second, zone = '', year] = COMMENT.exec(comment) ?? [];
  const month = MONTHS.indexOf(monthName);
  const offset = hoursAhead(zone);
  if (month < 0 || offset === undefined) return null;
  const local = Date.UTC(Number(year), month, Number(day), Number(hour), Number(minute), Number(second));
  // Date.UTC would carry a 31st of February over into March.
  return new Date(local).getUTCDate() === Number(day) ? local - offset * 3_600_000 : null;
}
