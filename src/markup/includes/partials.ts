import type { Directive, Inclusion, Spelling } from './directive.ts';
import { fenceFinder, withoutFrontMatter } from './lines.ts';

const IMPORT = /^import +([A-Z]\w*)(?: *, *\{[^{}]*\})? +from +['"]([^'"\n]+\.mdx?)['"]/gm;
const ELEMENT = /(?<!`)<([A-Z]\w*)(\s[^<>]*?)?(?:\/>|>\s*<\/\1>)/g;
const PROPERTY = /\b(\w+)=(?:"([^"]*)"|'([^']*)')/g;

/** MDX's `import Part from './_part.mdx'`, which `<Part name="x" />` then shows. */
export const partials: Spelling = {
  worksInCode: false,
  find(text) {
    const imports = [...text.matchAll(IMPORT)];
    if (imports.length === 0) return [];
    const isFenced = fenceFinder(text);
    const paths = new Map(imports.filter(({ index }) => !isFenced(index)).map(([, name, path]) => [name, path]));
    return [...text.matchAll(ELEMENT)].flatMap(({ index, 0: written, 1: name, 2: properties = '' }): Directive | [] => {
      const path = paths.get(name);
      return path === undefined ? [] : { index, written, replacement: partialOf(path, properties) };
    });
  },
};

function partialOf(path: string, properties: string): Inclusion {
  const values = new Map(Array.from(properties.matchAll(PROPERTY), ([, name, a, b]) => [name, a ?? b]));
  const isFromSite = path.startsWith('@site/');
  return {
    path: isFromSite ? path.slice('@site/'.length) : path,
    from: isFromSite ? 'bases' : 'file',
    keepsLinks: true,
    select(text) {
      const filled = withoutFrontMatter(text).replace(
        /\{props\.(\w+)\}/g,
        (written, name) => values.get(name) ?? written,
      );
      // Its blocks must not run into those around the element.
      return filled.trim().includes('\n') || /^\W/.test(filled.trim()) ? `\n${filled.trim()}\n` : filled.trim();
    },
  };
}
