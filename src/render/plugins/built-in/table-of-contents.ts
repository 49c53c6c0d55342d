import { element } from '../../../markup/nodes.ts';
import type { Node } from '../../../markup/tree.ts';
import type { BuiltInPlugin, OutlineEntry } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';

/** The variable that holds the id of the page's first table of contents. */
const FIRST_TABLE = 'wikigen.toc';

interface Section extends OutlineEntry {
  readonly children: Section[];
}

interface Numbering {
  readonly prefix: string;
  readonly start: number;
}

export const tableOfContents: BuiltInPlugin = {
  name: 'TableOfContents',
  run(call, context) {
    const t = context.translate;
    const args = new Arguments(call, context);
    const title = args.filled('title') ?? t('Table of Contents');
    const unlessEmpty = (make: (sections: readonly Section[]) => Node): Node =>
      context.withOutline((outline) => {
        const sections = nest(outline, args.integer('levels') ?? Infinity);
        return sections.length > 0 ? make(sections) : [];
      });

    const first = context.variable(FIRST_TABLE);
    if (first !== undefined) return unlessEmpty(() => element('a', { class: 'toc-link', href: `#${first}` }, [title]));

    const id = context.id('section-TOC');
    context.setVariable(FIRST_TABLE, id);
    context.use('plugins');
    const numbering = { prefix: args.text('prefix') ?? '', start: args.integer('start') ?? 1 };
    return unlessEmpty((sections) =>
      element('div', { class: 'toc', id }, [
        element('details', { open: '' }, [
          element('summary', {}, [title]),
          list(sections, args.flag('numbered') ? numbering : undefined),
        ]),
      ]),
    );
  },
};

/** Puts each heading under the nearest larger one above it, whatever levels are skipped, down to `depth`. */
function nest(outline: readonly OutlineEntry[], depth: number): Section[] {
  const top: Section[] = [];
  const open: Section[] = [];
  for (const entry of outline) {
    if (entry.title === '' || entry.isUnlisted) continue;
    while ((open.at(-1)?.level ?? 0) >= entry.level) open.pop();
    const section: Section = { ...entry, children: [] };
    if (open.length < depth) (open.at(-1)?.children ?? top).push(section);
    open.push(section);
  }
  return top;
}

function list(sections: readonly Section[], numbering: Numbering | undefined): Node {
  const items = sections.map(({ level, id, title, children }, at) => {
    const number = numbering && `${numbering.prefix}${numbering.start + at}`;
    return element('li', { class: `toclevel-${Math.max(level - 1, 1)}` }, [
      ...(number ? [element('span', { class: 'toc-number' }, [number]), ' '] : []),
      element('a', { class: 'wikipage', href: `#${id}` }, [title]),
      ...(children.length > 0 ? [list(children, number ? { prefix: `${number}.`, start: 1 } : undefined)] : []),
    ]);
  });
  return element('ul', {}, items);
}
