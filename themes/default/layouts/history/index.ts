import type { Layouts } from '../../../../src/render/theme/models.ts';
import { blame } from './blame.ts';
import { compare } from './compare.ts';
import { info } from './info.ts';
import { version } from './version.ts';

export const historyLayouts: Pick<Layouts, 'info' | 'version' | 'blame' | 'compare'> = {
  info,
  version,
  blame,
  compare,
};
