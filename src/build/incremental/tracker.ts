import type { Problem, Report } from '../../support/problems.ts';
import type { WikiQuestions } from '../../wiki/view.ts';
import type { Wiki } from '../../wiki/wiki.ts';
import type { Question } from './dependency.ts';
import { ask, DEPENDS_ON, type Dependency, fingerprintOf, METHODS, type Method } from './dependency.ts';

/** A result, with what was asked and what was reported while it was made. */
export interface Recorded<Value> {
  readonly value: Value;
  readonly dependencies: readonly Dependency[];
  readonly problems: readonly Problem[];
}

interface Answer {
  readonly value: unknown;
  /** Null unless the build is incremental. */
  readonly dependency: Dependency | null;
}

/** Stands between renders and one state of the wiki, and records what each render asks. */
export class DependencyTracker {
  /** The wiki as renders see it. */
  readonly view: WikiQuestions;
  readonly isIncremental: boolean;
  readonly report: Report = (problem) => this.#current?.problems.push(problem);
  readonly #wiki: Wiki;
  /** The answers so far, by method and arguments. */
  readonly #answers = new Map(METHODS.map((method) => [method, new Map<string, Answer>()]));
  #current: { readonly dependencies: Set<Dependency>; readonly problems: Problem[] } | undefined;

  /** Unless `isIncremental`, no later build will look at the dependencies, and only problems are recorded. */
  constructor(wiki: Wiki, isIncremental: boolean) {
    this.#wiki = wiki;
    this.isIncremental = isIncremental;
    const methods = METHODS.map((method) => [method, (...args: string[]) => this.#ask(method, args)]);
    this.view = Object.fromEntries(methods) as WikiQuestions;
  }

  /** Calls `run`, and collects what it asks `view` and tells `report`. */
  record<Value>(run: () => Value): Recorded<Value> {
    const outer = this.#current;
    const current = { dependencies: new Set<Dependency>(), problems: [] };
    this.#current = current;
    try {
      return { value: run(), dependencies: [...current.dependencies], problems: current.problems };
    } finally {
      this.#current = outer;
    }
  }

  /** Wraps `make` so that it runs only once. Every caller is recorded with the questions and problems of that run. */
  shared<Value>(make: () => Value): () => Value {
    let made: Recorded<Value> | undefined;
    return () => {
      made ??= this.record(make);
      for (const dependency of made.dependencies) this.#current?.dependencies.add(dependency);
      for (const problem of made.problems) this.report(problem);
      return made.value;
    };
  }

  /** Drops the answers about single pages, to save memory. Most are asked only by that page's own task. */
  forgetAnswersAboutPages(): void {
    for (const [method, answers] of this.#answers)
      if (DEPENDS_ON[method] === 'page' || method === 'aliases') answers.clear();
  }

  #ask(method: Method, args: readonly string[]): unknown {
    const answers = this.#answers.get(method) as Map<string, Answer>;
    // An optional argument that is undefined would turn into null in JSON.
    const key = JSON.stringify(args.filter((argument) => argument !== undefined));
    let answer = answers.get(key);
    if (!answer) {
      // An argument that was cut from a page's text keeps all of that text in memory, and a parsed copy does not.
      const question: Question = { method, args: JSON.parse(key) };
      const value = ask(this.#wiki, question);
      const fingerprint = this.isIncremental ? fingerprintOf(question, this.#wiki, () => value) : null;
      answer = { value, dependency: fingerprint === null ? null : { method, args: question.args, fingerprint } };
      // Texts are too large to keep.
      if (method !== 'source') answers.set(key, answer);
    }
    if (answer.dependency) this.#current?.dependencies.add(answer.dependency);
    return answer.value;
  }
}
