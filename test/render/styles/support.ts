import { arrangeBlocks } from '../../../src/markup/blocks.ts';
import { parseJspwiki } from '../../../src/markup/jspwiki/parse.ts';
import { isParent, walk } from '../../../src/markup/nodes.ts';
import { applyStyles } from '../../../src/render/styles/apply.ts';
import { translator } from '../../../src/support/translate.ts';

const parsed = (source: string) => parseJspwiki(source, { syntax: 'jspwiki' }, 1).children;

/** Applies the styles of some markup, in a wiki where every one of `pages` is linked to from `backlinks`. */
export function styled(source: string, pages: Record<string, string> = {}, backlinks: string[] = []) {
  const widgets = new Set<string>();
  const sheets: string[] = [];
  const problems = [];
  let ids = 0;
  const before = arrangeBlocks(parsed(source));
  const after = applyStyles(before, {
    page: 'Main',
    wiki: {
      resolve: (name) => (Object.hasOwn(pages, name) ? { name } : undefined),
      named: () => undefined,
      backlinks: () => backlinks,
    },
    settings: {},
    ownClasses: [],
    file: 'Main.txt',
    translate: translator({}),
    id: (wanted) => `${wanted}-${++ids}`,
    use: (widget) => widgets.add(widget),
    addCss: (css) => sheets.push(css),
    parsePage: (name) => parsed(pages[name]),
    report: (problem) => problems.push(problem),
  });
  /** The nodes with a tag or a class of this name. */
  const all = (name: string) => {
    const found = [];
    walk(
      after,
      (node) =>
        (node.tag === name || (node.type === 'tab' && name === 'wg-pane') || classesOf(node).includes(name)) &&
        found.push(node),
    );
    return found;
  };
  return { before, after, all, widgets: [...widgets].sort(), css: sheets.join('\n'), problems };
}

export const classesOf = (node): string[] => node.classes ?? node.attributes?.class?.split(' ') ?? [];

export const isGenerated = (node) => node.type === 'element' && 'data-generated' in node.attributes;

export const textOf = (node): string => (isParent(node) ? node.children.map(textOf).join('') : (node.value ?? ''));
