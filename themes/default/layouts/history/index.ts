import { author, authors } from '../authors.ts';
import { blame } from './blame.ts';
import { compactHistory } from './compact.ts';
import { compare } from './compare.ts';
import { info } from './info.ts';
import { version } from './version.ts';

export const historyLayouts = { info, version, blame, author, authors, compare, compactHistory };
