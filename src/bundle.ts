// All of wikigen as one script, which the files in launch/ load.
import { providePackages } from './support/lazy.ts';

export * as library from './index.ts';
export { openWorker } from './site/worker.ts';
export { serveBuilds } from './watch/build-thread.ts';
export const runCommand = async (): Promise<void> => (await import('./cli/main.ts')).main();

// The packages that an ordinary wiki needs. The others are loaded from node_modules.
providePackages({
  'dot-properties': () => require('dot-properties'),
  'entities/decode': () => require('entities/decode'),
  'highlight.js/lib/core': () => require('highlight.js/lib/core'),
  'highlight.js/lib/languages/bash': () => require('highlight.js/lib/languages/bash'),
  'highlight.js/lib/languages/cpp': () => require('highlight.js/lib/languages/cpp'),
  'highlight.js/lib/languages/css': () => require('highlight.js/lib/languages/css'),
  'highlight.js/lib/languages/ini': () => require('highlight.js/lib/languages/ini'),
  'highlight.js/lib/languages/java': () => require('highlight.js/lib/languages/java'),
  'highlight.js/lib/languages/javascript': () => require('highlight.js/lib/languages/javascript'),
  'highlight.js/lib/languages/json': () => require('highlight.js/lib/languages/json'),
  'highlight.js/lib/languages/python': () => require('highlight.js/lib/languages/python'),
  'highlight.js/lib/languages/sql': () => require('highlight.js/lib/languages/sql'),
  'highlight.js/lib/languages/xml': () => require('highlight.js/lib/languages/xml'),
  'markdown-it': () => require('markdown-it'),
  'markdown-it-deflist': () => require('markdown-it-deflist'),
  'markdown-it-footnote': () => require('markdown-it-footnote'),
  postcss: () => require('postcss'),
  re2js: () => require('re2js'),
  yaml: () => require('yaml'),
});
