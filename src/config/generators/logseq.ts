import { readFileSync } from 'node:fs';
import { warning } from '../../support/problems.ts';
import type { Generator } from './generator.ts';
import { GITHUB } from './github.ts';

/** Strings are matched only to step over them. */
const COMMENT = /("(?:[^"\\]|\\.)*")|;.*/g;
const HIDDEN = /:hidden\s+\[((?:"[^"]*"|[^\]"])*)\]/;
const ALL_PUBLIC = /:(?:publishing\/)?all-pages-public\?\s+true/;
const UNSUPPORTED =
  'This is a Logseq graph, which wikigen does not support. Its outlines are shown as plain lists, and their properties, block references, queries and macros as source. To publish it as Logseq shows it, use Logseq’s own export.';

/** A Logseq graph. It is recognised in order to say that it is not supported, and to keep back what Logseq does. */
export const logseq: Generator = {
  name: 'logseq',
  defaults: { ...GITHUB, features: [...GITHUB.features, 'hashtags', 'outlines'] },
  signs: ['logseq/config.edn'],
  read({ file, report }) {
    const config = readFileSync(file, 'utf8').replace(COMMENT, '$1');
    const hidden = Array.from(HIDDEN.exec(config)?.[1]?.matchAll(/"([^"]+)"/g) ?? [], ([, path = '']) => path);
    report(warning('unsupported-generator', file, UNSUPPORTED));
    return {
      ...(ALL_PUBLIC.test(config) && { requirePublishMark: false }),
      exclusions: [
        { style: 'glob', patterns: ['logseq'], reason: 'Logseq keeps its settings and backups in "%s"' },
        { style: 'glob', patterns: hidden, reason: 'it matches "%s" in :hidden of logseq/config.edn' },
      ],
    };
  },
};
