import { LineCounter } from '../../../markup/lines.ts';
import { element, pageLink } from '../../../markup/nodes.ts';
import { remember } from '../../../support/collections.ts';
import type { PageSource } from '../../../wiki/view.ts';
import { useLooks } from '../../styles/looks.ts';
import type { BuiltInContext, BuiltInPlugin, PluginOutput } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { excerpt } from './shared/excerpt.ts';

interface Section {
  readonly markup: string;
  readonly line: number;
}

/** A page is split once, however many of its sections another inserts. */
const sectionsBySource = new WeakMap<PageSource, readonly Section[]>();

export const insertPage: BuiltInPlugin = {
  name: 'InsertPage',
  run(call, context) {
    const t = context.translate;
    const args = new Arguments(call, context);
    const name = args.required('page');
    const page = context.wiki.resolve(name)?.name;
    const source = page === undefined ? undefined : context.wiki.source(page);
    if (page === undefined || !source) return args.text('default') ?? missing(name, context);

    const { markup, line } = sectionOf(source, args.integer('section') ?? 0);
    const shown = excerpt(markup, args.limit('maxlength'));
    const isCut = shown.length < markup.length;
    const content = context.insert(isCut ? `${shown} ...` : shown, { page, syntax: source.syntax, line });
    const more = isCut ? [element('p', { class: 'inserted-more' }, [pageLink(page, t('More...'))])] : [];
    context.use('plugins');
    useLooks(args.filled('class'), context);
    const classes = `inserted-page ${args.filled('class') ?? ''}`.trim();
    return element('div', { class: classes, style: args.filled('style') }, [...content, ...more]);
  },
};

function missing(name: string, context: BuiltInContext): PluginOutput {
  context.report('missing-insert', `There is no page "${name}" to insert. Correct the name, or add default='...'.`);
  return pageLink(name);
}

/** The piece between two `----`, counted from 1, wherever they stand. Below 1 it is the whole text. */
function sectionOf(source: PageSource, number: number): Section {
  if (number < 1) return { markup: source.text, line: 1 };
  const sections = remember(sectionsBySource, source, () => splitAtRules(source.text));
  const section = sections[number - 1];
  if (!section) throw new Error(`There is no section ${number}: "----" divides that page into ${sections.length}.`);
  return section;
}

function splitAtRules(text: string): Section[] {
  let nextLine = 1;
  return text.split(/-{4,}/).map((markup) => {
    const line = nextLine;
    nextLine = new LineCounter(markup, line).lineAt(markup.length);
    return { markup, line };
  });
}
