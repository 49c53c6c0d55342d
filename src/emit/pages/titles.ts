import type { Named } from '../../render/theme/models.ts';
import { titleOf } from '../../wiki/naming/namings.ts';
import type { PageRef } from '../../wiki/view.ts';
import type { EmitContext } from '../emitter.ts';

export function withTitle({ name, url }: PageRef, context: EmitContext): Named {
  return { name, title: titleOf(name, context), url };
}

/** The pages of one list, with their titles. Pages that share a title are told apart by their folders. */
export function withTitles(pages: readonly PageRef[], context: EmitContext): Named[] {
  const titled = pages.map((page) => withTitle(page, context));
  if (!context.settings.markup.hasPageMetadata) return titled;
  const uses = new Map<string, number>();
  for (const label of titled.flatMap(labelsOf)) uses.set(label, (uses.get(label) ?? 0) + 1);
  return titled.map((page) => {
    const labels = labelsOf(page);
    return { ...page, title: labels.find((label) => uses.get(label) === 1) ?? (labels.at(-1) as string) };
  });
}

/** The labels that a page can have, shortest first: `read`, `read (File)` and `read (api/File)`. */
function labelsOf({ name, title }: Named): string[] {
  const folders = name.split('/').slice(0, -1);
  return [title, ...folders.map((_, at) => `${title} (${folders.slice(-1 - at).join('/')})`)];
}

/** The pages among `names`, ready for a layout. Aliases are left out. */
export function pagesNamed(names: readonly string[], context: EmitContext): Named[] {
  const pages = names.flatMap((name) => {
    const page = context.wiki.named(name);
    return page?.name === name ? page : [];
  });
  return withTitles(pages, context);
}
