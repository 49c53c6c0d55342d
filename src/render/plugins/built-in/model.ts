import { element, text } from '../../../markup/nodes.ts';
import type { Node } from '../../../markup/tree.ts';
import { type ModelProperty, readModel } from '../../../query/model.ts';
import type { Translate } from '../../../support/translate.ts';
import type { BuiltInPlugin } from '../plugin.ts';

/** Shows a model. What it declares was taken in when the page was scanned. */
export const model: BuiltInPlugin = {
  name: 'Model',
  searchable: true,
  run(call, context) {
    const t = context.translate;
    const { model, mistakes } = readModel(call);
    for (const { line, message } of mistakes) context.report('bad-model', message, 'warning', line);
    if (!model) return { type: 'problem', source: call.source };
    const lines = call.body.split('\n');
    const unread = mistakes.map(({ line }) => lines[line - call.bodyLine]).join('\n');
    const rows = model.properties.map(({ name, type, required }) =>
      row([name, typeName(type, t), required ? t('Yes') : t('No')], false),
    );
    const header = row([t('Property of {0}', model.kind), t('Type'), t('Required')], true);
    return element('div', { class: 'wg-model' }, [
      ...(rows.length > 0 ? [{ type: 'table', children: [header, ...rows] } as const] : []),
      ...(unread === '' ? [] : [{ type: 'problem', source: unread, block: true } as const]),
    ]);
  },
};

function row(values: readonly string[], header: boolean): Node {
  return { type: 'row', children: values.map((value) => ({ type: 'cell', header, children: [text(value)] })) };
}

function typeName(type: ModelProperty['type'], t: Translate): string {
  if (typeof type !== 'string') return t('One of {0}', type.join(', '));
  if (type === 'number') return t('Number');
  if (type === 'date') return t('Date');
  return type === 'page' ? t('Page') : t('Text');
}
