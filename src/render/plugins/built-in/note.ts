import { element } from '../../../markup/nodes.ts';
import { fillVariables } from '../../../markup/properties.ts';
import type { BuiltInPlugin } from '../plugin.ts';

/** An icon that shows its text on hover or focus. */
export const note: BuiltInPlugin = {
  name: 'Note',
  searchable: true,
  run(call, context) {
    const words = `${fillVariables(call.argumentText, context.variable)} ${call.body}`.replace(/\s+/g, ' ').trim();
    if (words === '') return [];
    context.use('plugins');
    return element('span', { class: 'note-plugin', role: 'note', tabindex: '0' }, [element('span', {}, [words])]);
  },
};
