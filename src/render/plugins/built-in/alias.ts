import { normalForm } from '../../../markup/names.ts';
import { element } from '../../../markup/nodes.ts';
import { aliasNames } from '../../../markup/plugin-names.ts';
import type { BuiltInPlugin } from '../plugin.ts';

/** Shows those of the declared names that lead here. The aliases themselves are made before any page is rendered. */
export const alias: BuiltInPlugin = {
  name: 'Alias',
  run(call, { wiki, sourcePage, translate: t, use }) {
    const working = new Set(wiki.aliases(sourcePage).map(({ name }) => normalForm(name)));
    const names = aliasNames(call).filter((name) => working.has(normalForm(name)));
    if (names.length === 0) return [];
    use('plugins');
    return element('span', { class: 'alias-names' }, [t('Also known as {0}', names.join(', '))]);
  },
};
