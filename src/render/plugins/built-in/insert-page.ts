import { LineCounter } from '../../../markup/lines.ts';
import { element, pageLink } from '../../../markup/nodes.ts';
import type { BuiltInContext, BuiltInPlugin, PluginOutput } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { excerpt } from './shared/excerpt.ts';

export const insertPage: BuiltInPlugin = {
  name: 'InsertPage',
  run(call, context) {
    const t = context.translate;
    const args = new Arguments(call, context);
    const name = args.required('page');
    const page = context.wiki.resolve(name)?.name;
    const source = page === undefined ? undefined : context.wiki.source(page);
    if (page === undefined || !source) return args.text('default') ?? missing(name, context);

    const { markup, line } = sectionOf(source.text, args.integer('section') ?? 0);
    const shown = excerpt(markup, args.limit('maxlength'));
    const isCut = shown.length < markup.length;
    const content = context.insert(isCut ? `${shown} ...` : shown, { page, syntax: source.syntax, line });
    const more = isCut ? [element('p', { class: 'inserted-more' }, [pageLink(page, t('More...'))])] : [];
    context.use('plugins');
    const classes = `inserted-page ${args.filled('class') ?? ''}`.trim();
    return element('div', { class: classes, style: args.filled('style') }, [...content, ...more]);
  },
};

function missing(name: string, context: BuiltInContext): PluginOutput {
  context.report('missing-insert', `There is no page "${name}" to insert. Correct the name, or add default='...'.`);
  return pageLink(name);
}

/** The piece between two `----`, counted from 1, wherever they stand. Below 1 it is the whole text. */
function sectionOf(text: string, section: number): { markup: string; line: number } {
  if (section < 1) return { markup: text, line: 1 };
  const pieces = text.split(/-{4,}/);
  const markup = pieces[section - 1];
  if (markup === undefined) {
    throw new Error(`There is no section ${section}: "----" divides that page into ${pieces.length}.`);
  }
  const above = pieces.slice(0, section - 1).join('');
  return { markup, line: new LineCounter(above, 1).lineAt(above.length) };
}
