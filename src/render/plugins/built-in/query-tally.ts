import type { PluginContext } from '../plugin.ts';

/** Adds to a count that all the queries of one page share, and returns it. */
export function tally(name: string, amount: number, context: PluginContext): number {
  // No page can name a variable that holds braces.
  const variable = `{query ${name}}`;
  const total = Number(context.variable(variable) ?? 0) + amount;
  context.setVariable(variable, String(total));
  return total;
}
