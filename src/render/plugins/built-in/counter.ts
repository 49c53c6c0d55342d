import type { BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';

export const counter: BuiltInPlugin = {
  name: 'Counter',
  searchable: true,
  run(call, context) {
    const args = new Arguments(call, context);
    const name = args.filled('name');
    const variable = name === undefined ? 'counter' : `counter-${name}`;
    const previous = Number(context.variable(variable)) || 0;
    const value = String(args.integer('start') ?? previous + (args.integer('increment') ?? 1));
    context.setVariable(variable, value);
    return args.flag('showResult') === false ? [] : value;
  },
};
