import type { Syntax } from '../../config/markup-settings.ts';
import { fillVariables } from '../../markup/properties.ts';
import type { Assignment, PluginCall } from '../../markup/tree.ts';
import type { RenderContext } from '../context.ts';
import { builtInVariable, fallbackVariable } from './variables.ts';

/** The text that is being expanded: the page's own, or one that a plugin inserted. */
export interface Scope {
  readonly page: string;
  readonly file: string | null;
  readonly syntax: Syntax;
  readonly properties: ReadonlyMap<string, Assignment>;
  readonly variables?: ReadonlyMap<string, string> | undefined;
  readonly outer?: Scope;
  readonly depth: number;
  /** What was inserted, by which a cycle is known. */
  readonly inserted?: string;
}

/** The variables of one page, as each piece of its text sees them. */
export class Variables {
  readonly #context: RenderContext;
  /** By plugins, for the rest of the page. */
  readonly #set = new Map<string, string>();

  constructor(context: RenderContext) {
    this.#context = context;
  }

  get(name: string, scope: Scope): string | undefined {
    return localVariable(name, scope) ?? this.#shared(name, scope);
  }

  set(name: string, value: string): void {
    this.#set.set(name, value);
  }

  /** The call with each `{$name}` in its arguments and body filled in. */
  fillIn(call: PluginCall, scope: Scope): PluginCall {
    if (!call.source.includes('{$')) return call;
    const fill = (value: string): string => fillVariables(value, (name) => this.get(name, scope));
    // The body will be parsed, so values that must stay text are left for `[{$name}]` to print.
    const inBody = (name: string): string | undefined =>
      localVariable(name, scope) === undefined ? this.#shared(name, scope) : undefined;
    const body = call.body.split(/(\[\{\$[^{}]*\}\])/).map((part, at) => (at % 2 ? part : fillVariables(part, inBody)));
    return {
      ...call,
      args: new Map(Array.from(call.args, ([name, value]) => [name, fill(value)])),
      words: call.words.map(fill),
      body: body.join(''),
    };
  }

  #shared(name: string, scope: Scope): string | undefined {
    const { settings, wiki, properties } = this.#context;
    const builtIn = (name: string): string | undefined => builtInVariable(name, { page: scope.page, settings, wiki });
    const known = builtIn(name) ?? this.#set.get(name);
    if (known !== undefined) return known;
    if (this.#context.menu && properties?.has(name)) return properties.get(name);
    for (let at: Scope | undefined = scope; at; at = at.outer) {
      const value = at.properties.get(name)?.value;
      if (value !== undefined) return fillVariables(value, builtIn);
    }
    return properties?.get(name) ?? fallbackVariable(name, settings);
  }
}

function localVariable(name: string, scope: Scope | undefined): string | undefined {
  return scope && (scope.variables?.get(name) ?? localVariable(name, scope.outer));
}
