import { element } from '../../../markup/nodes.ts';
import type { Attributes, Node, Placed } from '../../../markup/tree.ts';
import { useLooks } from '../../styles/looks.ts';
import type { BuiltInContext, BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';

const LENGTH = /^(\d{1,5}(?:\.\d+)?)\s*(px|%|r?em|pt|cm|mm|in|v[wh])?$/i;

export const image: BuiltInPlugin = {
  name: 'Image',
  searchable: true,
  run(call, context) {
    const args = new Arguments(call, context);
    const place: Placed = { line: call.line, page: call.page };
    const source = withinWiki(args.required('src'), context);
    const title = args.filled('title');
    const caption = args.filled('caption');
    const [width, height] = [length('width', args), length('height', args)];
    // A share of the page's width goes on the figure, which otherwise is as wide as its picture.
    const share = width?.endsWith('%') ? width : undefined;
    const border = args.integer('border');
    const attributes: Attributes = {
      title,
      width: inPixels(width),
      style: css({
        width: share ? '100%' : inOtherUnits(width),
        height,
        border: border ? `${border}px solid` : undefined,
      }),
    };
    const alt = args.text('alt') ?? title ?? source.slice(source.lastIndexOf('/') + 1);
    const picture: Node = { type: 'image', source, alt, attributes, ...place };

    context.use('plugins');
    useLooks(args.filled('class'), context);
    const classes = ['imageplugin', alignment(args), args.filled('class')].filter(Boolean).join(' ');
    const style = [css({ width: share }), args.filled('style')].filter(Boolean).join('; ') || undefined;
    return element('figure', { class: classes, style }, [
      linked(picture, place, args, context),
      ...(caption ? [element('figcaption', {}, [caption])] : []),
    ]);
  },
};

function linked(picture: Node, place: Placed, args: Arguments, context: BuiltInContext): Node {
  const link = args.filled('link');
  if (link === undefined) return picture;
  const target = /^_(?:blank|self|parent|top)$/.exec(args.filled('target') ?? '')?.[0];
  const shape = { children: [picture], labelled: true, neverImage: true, attributes: { target } };
  return { type: 'link', target: withinWiki(link, context), ...shape, ...place };
}

/** `src` and `link` are raw URLs in JSPWiki, so authors wrote the relative ones that its server answered. */
function withinWiki(written: string, { wiki }: BuiltInContext): string {
  const encoded = /^(?:Wiki\.jsp\?page=|attach\?page=|attach\/)([^&?]+)/.exec(written)?.[1];
  if (encoded === undefined || wiki.file(written)) return written;
  return new URLSearchParams(`name=${encoded}`).get('name') ?? written;
}

/** The argument as a CSS length. */
function length(name: string, args: Arguments): string | undefined {
  const written = args.filled(name);
  if (written === undefined || written === 'auto') return undefined;
  const [, amount, unit = 'px'] = LENGTH.exec(written) ?? [];
  return amount ? amount + unit.toLowerCase() : args.ignore(name, 'a length such as 200, 200px or 50%');
}

function inPixels(size: string | undefined): string | undefined {
  return size?.endsWith('px') ? String(Number.parseInt(size, 10)) : undefined;
}

function inOtherUnits(size: string | undefined): string | undefined {
  return size?.endsWith('px') ? undefined : size;
}

function alignment(args: Arguments): string | undefined {
  const align = args.filled('align')?.toLowerCase();
  if (align === undefined) return undefined;
  return /^(?:left|center|right)$/.test(align) ? `align-${align}` : args.ignore('align', 'left, center or right');
}

function css(declarations: Attributes): string | undefined {
  const given = Object.entries(declarations).filter(([, value]) => value !== undefined);
  return given.map(([property, value]) => `${property}: ${value}`).join('; ') || undefined;
}
