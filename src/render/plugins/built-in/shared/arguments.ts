import { argumentsOf } from '../../../../markup/plugin-names.ts';
import type { PluginCall } from '../../../../markup/tree.ts';
import type { BuiltInContext } from '../../plugin.ts';

/** A call's arguments, by name in any case. */
export class Arguments {
  readonly #values: ReadonlyMap<string, string>;
  readonly #call: PluginCall;
  readonly #context: BuiltInContext;

  constructor(call: PluginCall, context: BuiltInContext) {
    this.#call = call;
    this.#context = context;
    this.#values = argumentsOf(call);
  }

  text(name: string): string | undefined {
    return this.#values.get(name.toLowerCase());
  }

  /** For a name or a format, where an empty value is as good as none. */
  filled(name: string): string | undefined {
    return this.text(name)?.trim() || undefined;
  }

  /** The argument that the plugin cannot do without. A lone bare word stands for it. */
  required(name: string): string {
    const { words } = this.#call;
    const value = this.filled(name) ?? (words.length === 1 ? words[0] : undefined);
    if (!value) throw new Error(`The argument "${name}" is missing. Add ${name}='...' to the call.`);
    return value;
  }

  integer(name: string): number | undefined {
    const written = this.filled(name);
    if (written === undefined) return undefined;
    const value = Number.parseInt(written, 10);
    return Number.isSafeInteger(value) ? value : this.ignore(name, 'a whole number');
  }

  /** A number of things, where 0 or less means that there is no limit. */
  limit(name: string): number {
    const value = this.integer(name) ?? 0;
    return value > 0 ? value : Number.POSITIVE_INFINITY;
  }

  flag(name: string): boolean | undefined {
    const written = this.filled(name);
    return written === undefined ? undefined : /^(?:true|yes|on)$/i.test(written);
  }

  /** Reports a value that the plugin will do without. */
  ignore(name: string, expected: string): undefined {
    const message = `${this.#call.name} ignores ${name}='${this.text(name)}'. Make it ${expected}.`;
    this.#context.report('plugin-argument', message);
    return undefined;
  }
}
