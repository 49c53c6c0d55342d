// The spellings that could be mistaken for prose, or that change code, and so come on only with their generator.

import type { FeatureName, FeatureOptions } from '../markup-settings.ts';
import type { Mapping } from './files/values.ts';
import { mappingOf, textOf } from './files/values.ts';
import { GITHUB } from './github.ts';

/** These generators show a lone `%%`, and technical prose has some, so it must not hide the rest of its page. */
const DOCS_FEATURES = GITHUB.features.map((name): FeatureName => (name === 'comments' ? 'closedComments' : name));

export const MDBOOK_FEATURES: readonly FeatureName[] = [...DOCS_FEATURES, 'hiddenLines'];

export const VITEPRESS_FEATURES: readonly FeatureName[] = [
  ...DOCS_FEATURES,
  'attributeLists',
  'codeNotations',
  'components',
  'doubleTocMarker',
  'vue',
];

export const DOCUSAURUS_FEATURES: readonly FeatureName[] = [...DOCS_FEATURES, 'components', 'highlightComments', 'mdx'];

export const JEKYLL_FEATURES: readonly FeatureName[] = [...DOCS_FEATURES, 'attributeLists', 'htmlElements', 'liquid'];

export function mdbookOptions({ output }: Mapping): FeatureOptions {
  const prefixes = mappingOf(mappingOf(mappingOf(mappingOf(output).html).code).hidelines);
  return { hiddenLinePrefixes: Object.entries(prefixes).map(([language, prefix]) => [language, String(prefix)]) };
}

/** `callouts` is a setting of the theme Just the Docs. */
export function jekyllOptions({ callouts }: Mapping): FeatureOptions {
  const kinds = Object.entries(mappingOf(callouts));
  return { calloutTitles: kinds.map(([kind, options]) => [kind, textOf(mappingOf(options).title) ?? '']) };
}

const MKDOCS_FEATURES: readonly FeatureName[] = ['apiDirectives', 'codeAnnotations', 'htmlElements', 'pythonMarkdown'];

/** By the start of the name of an extension or a plugin in `mkdocs.yml`. */
const MKDOCS_EXTENSIONS: readonly (readonly [string, FeatureName])[] = [
  ['attr_list', 'attributeLists'],
  ['extra', 'attributeLists'],
  ['macros', 'liquid'],
  ['markdownextradata', 'liquid'],
  ['include-markdown', 'liquid'],
  ['pymdownx.caret', 'carets'],
  ['pymdownx.extra', 'attributeLists'],
  ['pymdownx.inlinehilite', 'inlineLanguages'],
  ['pymdownx.keys', 'keys'],
  ['pymdownx.tilde', 'tildes'],
];

/** The features that follow from the `markdown_extensions` and `plugins` of a MkDocs project. */
export function mkdocsFeatures(config: Mapping): FeatureName[] {
  const names = [...namesIn(config.markdown_extensions), ...namesIn(config.plugins)];
  const listed = MKDOCS_EXTENSIONS.filter(([start]) => names.some((name) => name.startsWith(start)));
  return [...DOCS_FEATURES, ...MKDOCS_FEATURES, ...listed.map(([, feature]) => feature)];
}

/** MkDocs takes a mapping, or a list of names and of mappings. TOML makes nested tables of a name with dots. */
function namesIn(listed: unknown): string[] {
  if (typeof listed === 'string') return [listed.replace(/^markdown\.extensions\./, '')];
  if (Array.isArray(listed)) return listed.flatMap(namesIn);
  return Object.entries(listed ?? {}).flatMap(([name, options]) =>
    name === 'pymdownx' ? namesIn(options).map((inner) => `${name}.${inner}`) : namesIn(name),
  );
}
