import { bundle } from './load.ts';

export const { build, check, element, pageLink, text, watch } = bundle.library;
