import type { Named } from '../render/theme/models.ts';
import { titleOf } from '../wiki/titles.ts';
import type { PageRef } from '../wiki/view.ts';
import type { EmitContext } from './emitter.ts';

export { titleOf };

export function withTitle({ name, url }: PageRef, context: EmitContext): Named {
  return { name, title: titleOf(name, context), url };
}

/** The pages among `names`, ready for a layout. Aliases are left out. */
export function pagesNamed(names: readonly string[], context: EmitContext): Named[] {
  return names.flatMap((name) => {
    const page = context.wiki.named(name);
    return page?.name === name ? withTitle(page, context) : [];
  });
}
