import { isTrue, listOf, type Mapping, mappingOf, textOf } from '../files/values.ts';
import type { ProjectAddresses } from './former-site.ts';

/** The templates that `permalink` can name. */
const STYLES: ReadonlyMap<string, string> = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);

export function jekyllAddresses(config: Mapping): ProjectAddresses {
  const style = textOf(config.permalink) ?? 'date';
  const template = STYLES.get(style) ?? style;
  const collections = Object.entries(mappingOf(config.collections)).flatMap(([name, written]) => {
    const options = mappingOf(written);
    return isTrue(options.output) || name === 'posts' ? { name, template: textOf(options.permalink) } : [];
  });
  const scopes = listOf(config.defaults)
    .map(mappingOf)
    .flatMap(({ scope, values }) => {
      const [{ path, type }, template] = [mappingOf(scope), textOf(mappingOf(values).permalink)];
      return template === undefined ? [] : { path: textOf(path) ?? '', type: textOf(type), template };
    })
    .sort((a, b) => a.path.length - b.path.length || Number(a.type !== undefined) - Number(b.type !== undefined));
  return {
    urls: template.endsWith('/') ? 'directory' : 'file',
    scheme: { name: 'permalinks', template, collections, scopes },
  };
}
