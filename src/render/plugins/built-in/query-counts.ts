import type { BuiltInContext } from '../plugin.ts';

/** Adds to a count that all the queries of one page share, and returns it. */
export function addToPageCount(name: string, amount: number, context: BuiltInContext): number {
  // The braces keep authors from reading or setting the variable.
  const variable = `{query ${name}}`;
  const total = Number(context.variable(variable) ?? 0) + amount;
  context.setVariable(variable, String(total));
  return total;
}
