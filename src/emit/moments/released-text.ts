import { parse } from '../../markup/parse.ts';
import { renderBody } from '../../render/body.ts';
import { readText } from '../../repository/texts.ts';
import { digest } from '../../support/hash.ts';
import { publishedText } from '../../wiki/access/published-text.ts';
import type { ReleasedTextInput } from '../../wiki/releases.ts';
import { rootOf } from '../../wiki/urls.ts';
import type { Emitter } from '../emitter.ts';
import { bodyModel, renderContext } from '../html/body.ts';
import { renderLayout } from '../html/layout.ts';

/** The file of a text that only releases have. It has been judged already, and is rendered as any old version is. */
export const emitReleasedText: Emitter<ReleasedTextInput> = (input, context) => {
  const { url, name, title, file, syntax, release } = input;
  const { settings, store, wiki, report } = context;
  const render = (): string => {
    const text = publishedText(readText(store, input, report) ?? '', syntax, settings);
    const includes = settings.markup.includes && wiki.includes(name);
    const document = parse(text, { ...settings.markup, syntax }, 1, includes?.parts);
    const body = renderBody(
      { text, syntax, file, document },
      { ...renderContext(name, rootOf(url), context), takenIds: ['source'], isOldVersion: true },
    );
    const page = wiki.named(name);
    const model = { title, release, currentUrl: page?.url ?? null, body: bodyModel(body), source: text };
    const options = { url, canonical: null, bodies: [body], ...(page && { page: page.name }) };
    return renderLayout('releasedText', model, options, context);
  };
  return [{ url, cacheKey: digest(JSON.stringify(input)), render }];
};
