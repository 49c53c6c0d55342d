import type { Widget } from '../theme/widgets.ts';

/** The styles that need only CSS, by the style sheet that has them under the author's own class name. */
export const LOOKS = {
  cards: 'wg-grid wg-hero md-button md-button--primary',
  styles: `information info warning error danger success default primary label quote lead signature
    sub sup strike small center caps dropcaps ltr rtl nowrap page-break caption tree`,
  utilities: `text-left text-center text-right text-justify justify text-nowrap text-lowercase text-uppercase
    text-capitalize text-smallcaps pull-left pull-right center-block clearfix clearbox row col-50 indent-1 indent-2 indent-3
    size-20 size-30 size-40 size-50 size-60 size-70 size-80 size-90 p hr show invisible sr-only hidden-print
    visible-print hidden-xs visible-xs border rounded circle raised shadow hover highlight mark badge under-construction
    btn btn-default btn-primary btn-success btn-info btn-warning btn-danger btn-link btn-xs btn-sm btn-lg btn-block
    light dark blur invert sepia grayscale blend blend2 brightness saturate-2 saturate-8 contrast-2 contrast-10
    hue-rotate-1 hue-rotate-2 hue-rotate-3 fliph flipv fliphv scrollable-img scrollable-image`,
} as const satisfies Partial<Record<Widget, string>>;

const WIDGETS: ReadonlyMap<string, Widget> = new Map(
  Object.entries(LOOKS).flatMap(([widget, names]) => names.split(/\s+/).map((name) => [name, widget as Widget])),
);

export function widgetOfLook(name: string): Widget | undefined {
  return WIDGETS.get(name);
}

/** For a `class` that an author gave to a link or a plugin, where it has its look but no behaviour. */
export function useLooks(classes: string | undefined, context: { use(widget: Widget): void }): void {
  for (const widget of classes?.split(/\s+/).map(widgetOfLook) ?? []) if (widget) context.use(widget);
}
