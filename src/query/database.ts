import { normalForm } from '../markup/names.ts';
import { remember } from '../support/collections.ts';
import { type Problem, warning } from '../support/problems.ts';
import { didYouMean } from '../support/suggest.ts';
import type { QueryAnswer } from './answer.ts';
import { Evaluation } from './evaluate.ts';
import type { Model } from './model.ts';
import type { DataPage, Pages } from './pages.ts';
import { BadQuery, mistakeAt } from './phrase.ts';
import { parseSelection, type Selection } from './selection.ts';
import { type Entity, Table } from './table.ts';
import { violationsIn } from './violations.ts';

interface Kind {
  /** As its model or its first entity spells it. */
  name: string;
  model?: Model & { readonly page: string };
  readonly entities: Entity[];
}

interface Index {
  /** By normal form. */
  readonly kinds: ReadonlyMap<string, Kind>;
  readonly problems: readonly Problem[];
}

/** What has been computed for one kind. It is dropped when a page with an entity or the model of that kind is edited. */
interface KindCache {
  readonly table: Table;
  readonly answers: Map<string, QueryAnswer>;
  violations?: readonly Problem[];
}

const ALL_PAGES = '';

/** The entities of the published pages. Nothing is worked out before it is asked for. */
export class Database {
  readonly #pages: Pages;
  readonly #caches = new Map<string, KindCache>();
  readonly #selections = new Map<string, Selection>();
  /** Answers that use `today`, which an edit to any page can change. */
  readonly #datedAnswers = new Map<string, QueryAnswer>();
  #index: Index | undefined;

  constructor(pages: Pages) {
    this.#pages = pages;
  }

  /** Drops what an edit makes stale. Call it for the page before and after. It cannot follow a new or removed name. */
  forget({ data }: DataPage): void {
    this.#datedAnswers.clear();
    this.#caches.delete(ALL_PAGES);
    if (!data) return;
    this.#index = undefined;
    for (const { kind } of [...data.entities, ...(data.models ?? [])]) this.#caches.delete(normalForm(kind));
  }

  query(source: string): QueryAnswer {
    try {
      return this.#datedAnswers.get(source) ?? this.#answer(source);
    } catch (thrown) {
      if (!(thrown instanceof BadQuery)) throw thrown;
      return { results: null, mistakes: [thrown.mistake] };
    }
  }

  problems(): Problem[] {
    const { kinds, problems } = this.#indexed();
    const violations = [...kinds.keys()].flatMap((key) => {
      const cache = this.#cacheOf(key);
      cache.violations ??= violationsIn(cache.table);
      return cache.violations;
    });
    return [...problems, ...violations];
  }

  #answer(source: string): QueryAnswer {
    const selection = remember(this.#selections, source, () => parseSelection(source));
    const key = normalForm(selection.kind.text);
    if (key !== ALL_PAGES && !this.#indexed().kinds.has(key)) return this.#ofUnknownKind(selection);
    const { table, answers } = this.#cacheOf(key);
    const known = answers.get(source);
    if (known) return known;
    const evaluation = new Evaluation(selection, table);
    const answer = evaluation.answer();
    (evaluation.usesToday ? this.#datedAnswers : answers).set(source, answer);
    return answer;
  }

  #ofUnknownKind(selection: Selection): QueryAnswer {
    const { text } = selection.kind;
    const { results } = new Evaluation(selection, new Table(text, undefined, [], this.#pages)).answer();
    const names = Array.from(this.#indexed().kinds.values(), ({ name }) => name);
    const hint = didYouMean(text, names) || ' If there is none yet, declare the kind with a Model.';
    return { results, mistakes: [mistakeAt(selection.kind, `Expected a kind, but nothing is a "${text}".${hint}`)] };
  }

  #cacheOf(key: string): KindCache {
    return remember(this.#caches, key, () => {
      const { name, model, entities }: Kind =
        key === ALL_PAGES
          ? { name: '', entities: this.#published().map(pageEntity) }
          : (this.#indexed().kinds.get(key) as Kind);
      return { table: new Table(name, model, entities, this.#pages), answers: new Map() };
    });
  }

  #published(): DataPage[] {
    return this.#pages.pageNames().map((name) => this.#pages.summary(name) as DataPage);
  }

  #indexed(): Index {
    this.#index ??= indexOf(this.#published());
    return this.#index;
  }
}

function pageEntity(page: DataPage): Entity {
  const first = page.data?.entities[0];
  return {
    page,
    written: first?.form === 'page' ? first : { form: 'page', kind: '', name: page.name, line: 1, properties: [] },
  };
}

function indexOf(pages: readonly DataPage[]): Index {
  const [kinds, bySpelling] = [new Map<string, Kind>(), new Map<string, Kind>()];
  const kindNamed = (name: string): Kind =>
    remember(bySpelling, name, () => remember(kinds, normalForm(name), () => ({ name, entities: [] })));
  const problems: Problem[] = [];
  for (const page of pages) {
    if (!page.data) continue;
    const { entities, models = [], tableMistakes = [] } = page.data;
    for (const written of entities) if (written.kind !== '') kindNamed(written.kind).entities.push({ page, written });
    for (const { line, message } of tableMistakes) problems.push(warning('bad-entity-table', page.file, message, line));
    for (const model of models) {
      const kind = kindNamed(model.kind);
      if (kind.model) {
        const message = `"${model.kind}" has a model on "${kind.model.page}" already, so this one does not count. Merge them.`;
        problems.push(warning('bad-model', page.file, message, model.line));
      } else {
        kind.name = model.kind;
        kind.model = { ...model, page: page.name };
      }
    }
  }
  return { kinds, problems };
}
