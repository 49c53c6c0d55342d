import { excerptFile, excerptUrl, searchDocument } from '../search/document.ts';
import { digest } from '../support/hash.ts';
import type { Emitter } from './emitter.ts';
import type { PublishedPage } from './published-page.ts';

/** The page's text for search results. Rendering it also adds the page's words to this thread's part of the index. */
export const emitSearchText: Emitter<PublishedPage> = (page, { theme, termCounter }) => {
  const { name, slug, current, attributes } = page;
  if (!theme.hasScripts) return [];
  return [
    {
      url: excerptUrl(slug),
      cacheKey: digest(JSON.stringify([name, current.hash, current.syntax, [...attributes]])),
      render() {
        const document = searchDocument(page.rendering.ownText());
        termCounter.add(name, document);
        return excerptFile(slug, document);
      },
    },
  ];
};
