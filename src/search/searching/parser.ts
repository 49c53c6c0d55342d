// The query parser. It reads the everyday part of Lucene's syntax, which JSPWiki's users know.
import type { Field, WordField } from '../keys.ts';
import { normalize, wordsIn } from '../words.ts';
import { pathIn } from './phrases.ts';
import { type Choice, type Group, type Phrase, type Query, type QueryWord, valueIn } from './query.ts';

/** A part of a group, with its place there. A quotation is required in a short query, and plain words in a long one. */
interface Clause {
  readonly role: Exclude<keyof Group, 'kind'> | 'quotation';
  readonly query: Query;
}

export const LONGEST_QUERY = 2000;
const DEEPEST_NESTING = 20;
/** With this many plain words, a query is a pasted sentence, whose quotation marks are not meant as operators. */
const WORDS_OF_A_SENTENCE = 10;

/** By what is written before the colon. `contents` and `keywords` are JSPWiki's names. */
const FIELDS: ReadonlyMap<string, Field> = new Map([
  ['name', 'name'],
  ['contents', 'text'],
  ['keywords', 'keywords'],
  ['author', 'author'],
  ['attachment', 'attachment'],
  ['tag', 'tag'],
  ['in', 'in'],
]);

/** A sign, a field, a quotation, a bracket, or any other run of text. A sign or a field counts only where a term starts. */
const TOKEN = new RegExp(
  String.raw`(?<![^\s(])[+-](?=[\p{L}\p{N}"(])|(?<![^\s(+-])(?:${[...FIELDS.keys()].join('|')}):|"[^"]*"|["()]|[^\s"()]+`,
  'giu',
);

/** What the operators around a term say of it. */
type Scope = Pick<QueryWord, 'field' | 'match'>;

class MalformedQuery extends Error {}

/** A query that breaks the syntax is searched as plain words. */
export function parseQuery(written: string): Group {
  const text = written.slice(0, LONGEST_QUERY).replace(/[“”„«»]/g, '"');
  try {
    return new Parser(text).parse();
  } catch (thrown) {
    if (!(thrown instanceof MalformedQuery)) throw thrown;
    return groupOf(plainWords(text, true).map((query) => ({ role: 'optional', query })));
  }
}

/** From the loosest binding to the tightest: terms side by side, OR, AND, then a sign or NOT, then a field. */
class Parser {
  readonly #tokens: string[];
  readonly #endsInSpace: boolean;
  #depth = 0;

  constructor(text: string) {
    // A dash or a plus that stands alone is punctuation, and so is a colon that ends a word.
    this.#tokens = text.replace(/(?:(?<![^\s(])[+-]|:)(?![^\s)])/g, ' ').match(TOKEN) ?? [];
    this.#endsInSpace = text !== text.trimEnd();
  }

  parse(): Group {
    const clauses = this.#sequence({ field: null, match: 'loose' });
    if (this.#tokens.length > 0) throw new MalformedQuery();
    return groupOf(clauses);
  }

  #sequence(scope: Scope): Clause[] {
    const clauses: Clause[] = [];
    while (this.#tokens.length > 0 && this.#tokens[0] !== ')') clauses.push(...this.#or(scope));
    return clauses;
  }

  #or(scope: Scope): Clause[] {
    const operands = [this.#and(scope)];
    while (this.#accept('OR')) operands.push(this.#and(scope));
    if (operands.length === 1) return operands.flat();
    const query: Choice = { kind: 'choice', options: operands.filter((clauses) => clauses.length > 0).map(queryOf) };
    return [{ role: operands.flat().every(({ role }) => role === 'filters') ? 'filters' : 'optional', query }];
  }

  #and(scope: Scope): Clause[] {
    const operands = [this.#signed(scope)];
    while (this.#accept('AND')) operands.push(this.#signed(scope));
    return operands.length === 1 ? operands.flat() : operands.flatMap((clauses) => withRole('required', clauses));
  }

  #signed(scope: Scope): Clause[] {
    if (this.#accept('+')) return withRole('required', this.#term({ ...scope, match: 'inflected' }));
    if (this.#accept('-') || this.#accept('NOT'))
      return withRole('excluded', this.#term({ ...scope, match: 'inflected' }));
    return this.#term(scope);
  }

  #term(scope: Scope): Clause[] {
    const { field, match } = scope;
    const token = this.#tokens.shift();
    if (token === undefined || /^(?:AND|OR|NOT|[")])$/.test(token)) throw new MalformedQuery();
    if (token === '(') return this.#brackets(scope);
    const named = field === null && token.endsWith(':') ? FIELDS.get(token.slice(0, -1).toLowerCase()) : undefined;
    if (named)
      return withRole('filters', this.#term({ field: named, match: named === 'author' ? 'exact' : 'inflected' }));
    if (field === 'tag' || field === 'in' || field === 'title') {
      const value = token.replace(/^["/#]+|[-_]\*$|["/*]+$/g, '');
      return [{ role: 'optional', query: valueIn(field, value, token.endsWith('*') ? 'prefix' : 'exact') }];
    }
    if (token.startsWith('"')) return quotation(token.slice(1, -1), field);

    const path = pathIn(token);
    const words = plainWords(token, this.#tokens.length === 0 && !this.#endsInSpace).map(
      (word): QueryWord => ({ ...word, field, path, match: word.match === 'prefix' ? 'prefix' : match }),
    );
    // After an operator, `a/b` is one term that has both words.
    const role = words.length > 1 && match !== 'loose' ? 'required' : 'optional';
    return words.map((query) => ({ role, query }));
  }

  #brackets(scope: Scope): Clause[] {
    if (++this.#depth > DEEPEST_NESTING) throw new MalformedQuery();
    const clauses = this.#sequence(scope);
    this.#depth--;
    if (!this.#accept(')')) throw new MalformedQuery();
    // Brackets around plain words are just punctuation.
    return clauses.every(({ role }) => role === 'optional') ? clauses : [{ role: 'optional', query: groupOf(clauses) }];
  }

  #accept(token: string): boolean {
    return this.#tokens[0] === token && this.#tokens.shift() !== undefined;
  }
}

function plainWords(text: string, endsQuery: boolean): QueryWord[] {
  // The s of "Ann's" and the l of "l'eau" say nothing.
  const letters = text.replace(/(?<=\p{L})['’]\p{L}(?!\p{L})|(?<!\p{L})\p{L}['’](?=\p{L}{2})/gu, ' ');
  return wordsIn(letters).map((word) => {
    const after = letters.charAt(word.start + word.text.length);
    const match = after === '*' ? 'prefix' : 'loose';
    return { kind: 'word', word, form: normalize(word.text), field: null, match, isLast: endsQuery && after === '' };
  });
}

function quotation(text: string, field: WordField | null): Clause[] {
  const words = wordsIn(text).map(
    (word): QueryWord => ({ kind: 'word', word, form: normalize(word.text), field, match: 'exact', isLast: false }),
  );
  return words.length === 0 ? [] : [{ role: 'quotation', query: { kind: 'phrase', text, field, words } }];
}

/** Puts an operator's operand in its place. An exclusion and a filter stay what they are under AND. */
function withRole(role: Clause['role'], clauses: readonly Clause[]): Clause[] {
  const [only, ...others] = clauses;
  if (!only) return [];
  const keepsRole = role === 'required' && others.length === 0 && (only.role === 'excluded' || only.role === 'filters');
  return [keepsRole ? only : { role, query: queryOf(clauses) }];
}

function queryOf(clauses: readonly Clause[]): Query {
  const [only, ...others] = clauses;
  return only && others.length === 0 && only.role !== 'excluded' ? only.query : groupOf(clauses);
}

function groupOf(clauses: readonly Clause[]): Group {
  const having = (role: Clause['role']): Query[] =>
    clauses.filter((each) => each.role === role).map(({ query }) => query);
  const group = {
    optional: having('optional'),
    required: having('required'),
    filters: having('filters'),
    excluded: having('excluded'),
  };
  const isSentence = group.optional.length >= WORDS_OF_A_SENTENCE;
  for (const phrase of having('quotation') as Phrase[]) {
    if (isSentence) group.optional.push(...plainWords(phrase.text, false));
    else group.required.push(phrase);
  }
  return { kind: 'group', ...group };
}
