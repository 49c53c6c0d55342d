import type { Feature } from '../feature.ts';

/** Every line end in a paragraph is a line break, as in Obsidian unless its setting "Strict line breaks" is on. */
export const lineBreaks: Feature = { nodes: { softbreak: () => ({ type: 'break', clearsFloats: false }) } };
