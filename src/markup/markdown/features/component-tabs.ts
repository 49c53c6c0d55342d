import type { StateBlock } from 'markdown-it';
import type { Node } from '../../tree.ts';
import { isIndentedAsCode } from '../block-lines.ts';
import { closeBlock, openBlock } from '../containers.ts';
import { type Feature, INTERRUPTS_TEXT } from '../feature.ts';
import type { Frame } from '../stack.ts';
import { isTagBlock, readTagContent, tagBlock, tagOnLine } from '../tag-blocks.ts';
import { attributesOf } from '../tags.ts';

const TAB_NAMES = ['TabItem', 'Tab', 'Tabs.Tab'];

/** Docusaurus's `<Tabs>` and `<TabItem value="a" label="A">`, and the same components of its kin. */
export const componentTabs: Feature = {
  addBlockRules: ({ block }) => block.ruler.after('fence', 'component_tabs', tabsRule, INTERRUPTS_TEXT),
  nodes: { component_tabs_open: tabs, component_tab_open: tab },
};

function tabsRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const tag = isIndentedAsCode(state, line) ? undefined : tagOnLine(state, line);
  if (tag?.form !== 'opening' || (tag.name !== 'Tabs' && !TAB_NAMES.includes(tag.name))) return false;
  if (!isTagBlock(state, tag, endLine)) return false;
  if (silent) return true;
  const name = tag.name === 'Tabs' ? 'component_tabs' : 'component_tab';
  openBlock(state, name, line, Object.fromEntries(attributesOf(tag)));
  readTagContent(state, tagBlock(state, tag, line));
  closeBlock(state, name);
  return true;
}

type Props = Readonly<Record<string, string | undefined>>;

/** Until its set is made, the `id` of a tab is its `value`, by which the set may label or select it. */
function tab({ token, children }: Frame): Node {
  const { label, title, value, default: isDefault } = token.meta as Props;
  const isSelected = isDefault !== undefined && isDefault !== '{false}';
  return { type: 'tab', label: label ?? title ?? '', isSelected, children, ...(value && { id: value }) };
}

function tabs({ token, children }: Frame): Node {
  const { values = '', items = '', defaultValue } = token.meta as Props;
  const property = (object: string, name: string): string | undefined =>
    new RegExp(String.raw`\b${name}["']?:\s*(["'])(.*?)\1`).exec(object)?.[2];
  const labels = new Map(values.match(/\{[^{}]*\}/g)?.map((one) => [property(one, 'value'), property(one, 'label')]));
  const listed = Array.from(items.matchAll(/(["'])(.*?)\1/g), (match) => match[2]);
  let count = 0;
  const labelled = children.map((child): Node => {
    if (child.type !== 'tab') return child;
    const { id: value, ...rest } = child;
    const label = child.label || labels.get(value ?? '') || listed[count] || value || String(count + 1);
    count++;
    return { ...rest, label, isSelected: child.isSelected || (value !== undefined && value === defaultValue) };
  });
  return { type: count > 0 ? 'tabs' : 'fragment', children: labelled };
}
