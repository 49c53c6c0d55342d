// An esbuild plugin that makes the browser's script for each language that search has a stemmer for.
import { tsImport } from 'tsx/esm/api';

const { LANGUAGES } = await tsImport('../src/search/language.ts', import.meta.url);
const { RECEIVER, searchUrls } = await tsImport('../src/search/format.ts', import.meta.url);

const NAMESPACE = 'search-language';

/** Options for esbuild. Each script hands a `Stemming` to the browser's search. */
export const searchLanguages = {
  entryPoints: Object.fromEntries(
    Array.from(LANGUAGES.values(), ({ stemmer }) => [stemmer, `${NAMESPACE}:${stemmer}`]),
  ),
  plugins: [
    {
      name: NAMESPACE,
      setup(build) {
        build.onResolve({ filter: /^search-language:/ }, ({ path }) => ({
          path: path.split(':')[1],
          namespace: NAMESPACE,
        }));
        build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path: name }) => ({
          resolveDir: '.',
          contents: `import { stemmer } from '@orama/stemmers/${name}';
            import { stopwords } from '@orama/stopwords/${name}';
            ${RECEIVER}('${searchUrls.stemming}', '${name}', { stem: stemmer, stopWords: stopwords });`,
        }));
      },
    },
  ],
};
