import { sortNames } from '../../../support/collections.ts';
import type { BuiltInPlugin } from '../plugin.ts';

/** The names are not links, because a static site has no pages for groups. */
export const groups: BuiltInPlugin = {
  name: 'Groups',
  run: (_call, { settings }) => sortNames(settings.privacy.audience.visibleGroups).join(', '),
};
