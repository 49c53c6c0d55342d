import { parseArguments } from '../markup/directives.ts';
import { didYouMean } from '../support/suggest.ts';
import { type Condition, parseCondition } from './conditions.ts';
import { QUERY_LIMITS } from './limits.ts';
import { BadQuery, type Phrase } from './phrase.ts';

export interface Ordering {
  readonly property: Phrase;
  readonly descending: boolean;
}

/** What a query asks for. */
export interface Selection {
  /** Empty for all pages. */
  readonly kind: Phrase;
  readonly where: Condition | undefined;
  readonly sort: readonly Ordering[];
  readonly max: number;
  readonly group: Ordering | undefined;
  readonly show: (typeof SHOWS)[number];
  readonly sum: readonly Phrase[];
  /** Undefined for the default columns. */
  readonly columns: readonly Phrase[] | undefined;
  readonly form: readonly Phrase[];
  /** The names that the query's body uses. One that is not a property is ignored, as it may be a variable of the page. */
  readonly also: readonly Phrase[];
}

export const ARGUMENTS = ['kind', 'where', 'sort', 'max', 'group', 'sum', 'show', 'columns', 'form'];
const SHOWS = ['results', 'count', 'sum'] as const;

/** Writes a query's arguments as they would be in a call. `WikiQuestions.query` takes this string, and caches by it. */
export function writeSelection(args: ReadonlyMap<string, string>): string {
  const quoted = (value: string): string => value.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n');
  return Array.from(args, ([name, value]) => `${name}='${quoted(value)}'`).join(' ');
}

export function unknownArgument(argument: string, known: readonly string[]): BadQuery {
  const message = `Expected one of the arguments ${known.join(', ')}, but found "${argument}".`;
  return new BadQuery({ argument, offset: null }, message + didYouMean(argument, known));
}

/** Throws BadQuery. */
export function parseSelection(source: string): Selection {
  const { args, words } = parseArguments(source);
  const unknown = words[0] ?? [...args.keys()].find((name) => name !== 'also' && !ARGUMENTS.includes(name));
  if (unknown !== undefined) throw unknownArgument(unknown, ARGUMENTS);
  const whole = (argument: string): Phrase => ({ text: args.get(argument)?.trim() ?? '', argument, offset: 0 });
  const list = (argument: string): Phrase[] => listed(args.get(argument) ?? '', argument);

  const [group, secondGroup] = list('group');
  if (secondGroup) throw new BadQuery(secondGroup, 'Expected one property to group by.');
  const show = SHOWS.find((known) => known === (whole('show').text.toLowerCase() || 'results'));
  if (!show) {
    const message = `Expected results, count or sum, but found "${whole('show').text}". To choose properties, use columns='…'.`;
    throw new BadQuery(whole('show'), message);
  }
  if (show === 'sum' && list('sum').length === 0)
    throw new BadQuery(whole('show'), "Expected sum='…' as well, to name the property to add up.");
  if (show !== 'results' && list('form').length > 0)
    throw new BadQuery(whole('form'), `A form filters results, which show=${show} hides. Remove one of the two.`);
  return {
    kind: whole('kind'),
    where: whole('where').text === '' ? undefined : parseCondition(args.get('where') ?? ''),
    sort: list('sort').map(ordering),
    max: maximum(whole('max')),
    group: group && ordering(group),
    show,
    sum: list('sum'),
    columns: list('columns').length > 0 || args.has('also') ? list('columns') : undefined,
    form: list('form'),
    also: list('also'),
  };
}

function listed(value: string, argument: string): Phrase[] {
  const phrases = Array.from(value.matchAll(/[^,\s][^,]*/g), ({ 0: text, index }) => ({
    text: text.trim(),
    argument,
    offset: index,
  }));
  const excess = phrases[QUERY_LIMITS.properties];
  if (excess) throw new BadQuery(excess, `Expected at most ${QUERY_LIMITS.properties} properties.`);
  return phrases;
}

function ordering(phrase: Phrase): Ordering {
  const direction = /\s(asc|desc)(?:ending)?$/i.exec(phrase.text);
  const text = phrase.text.slice(0, direction?.index).trim();
  return { property: { ...phrase, text }, descending: direction?.[1]?.toLowerCase() === 'desc' };
}

/** As in JSPWiki's plugins, 0 or less is no limit. */
function maximum(phrase: Phrase): number {
  if (!/^(?:-?\d+)?$/.test(phrase.text))
    throw new BadQuery(phrase, `Expected a whole number, but found "${phrase.text}".`);
  return Number(phrase.text) > 0 ? Number(phrase.text) : Number.POSITIVE_INFINITY;
}
