import type { BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { dateAndTime, timeElement } from './shared/dates.ts';

export const currentTime: BuiltInPlugin = {
  name: 'CurrentTimePlugin',
  run(call, context) {
    const now = context.wiki.now();
    if (now === null) return context.translate('unknown');
    return timeElement(now, new Arguments(call, context).filled('format') ?? dateAndTime(context.translate), context);
  },
};
