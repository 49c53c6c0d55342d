import type { RenderedBody } from '../../render/body.ts';
import type { RenderContext } from '../../render/context.ts';
import type { Body } from '../../render/theme/models.ts';
import { ignore } from '../../support/problems.ts';
import type { EmitContext } from '../emitter.ts';

/** The context for rendering a text. It ignores problems, which only the page's own file reports. */
export function renderContext(
  page: string,
  root: string,
  { settings, theme, plugins, translate, wiki }: EmitContext,
): RenderContext {
  return { settings, ownClasses: theme.ownClasses, plugins, translate, wiki, report: ignore, page, root };
}

export function bodyModel({ html, outline, properties }: RenderedBody): Body {
  return {
    html,
    outline,
    classes:
      properties
        .get('page-styles')
        ?.replace(/[^\p{L}\p{N}_-]+/gu, ' ')
        .trim() ?? '',
  };
}
