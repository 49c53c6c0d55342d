import type { CustomMarkup, MarkupSettings } from '../config/markup-settings.ts';
import { isParent, plainText, replaceEach, withChildren } from './nodes.ts';
import { pluginKey } from './plugin-names.ts';
import type { Node, PluginCall } from './tree.ts';

// The `customMarkup` setting names plugins and styles that only the owner's server had. A plugin's body is never parsed,
// so its links and headings count for nothing. A named style is made into a call, so that the same holds for it.

/** What the setting says to do with a plugin, or with a style if the name starts with `%%`. */
export function treatmentOf(name: string, { customMarkup }: MarkupSettings): CustomMarkup[string] | undefined {
  if (!customMarkup) return undefined;
  const key = pluginKey(name);
  return Object.entries(customMarkup).find(([named]) => pluginKey(named) === key)?.[1];
}

/** The one of a style's names that the setting has, with `%%` before it. One that hides wins. */
export function customStyleAmong(classes: readonly string[], settings: MarkupSettings): string | undefined {
  if (!settings.customMarkup) return undefined;
  const names = classes.map((name) => `%%${name}`).filter((name) => treatmentOf(name, settings));
  return names.find((name) => treatmentOf(name, settings) === 'hide') ?? names[0];
}

export function callForStyle(name: string, body: string, line = 1): PluginCall {
  const source = `${name} ${body}/%`;
  return { type: 'plugin', name, args: new Map(), words: [], argumentText: '', body, bodyLine: line, source, line };
}

/**
 * For Markdown, whose `{.name}` comes after text that is parsed already. The body is then the words alone.
 * Unread code that the setting names, such as a component, is made into a call too.
 */
export function withCustomStyles(nodes: readonly Node[], settings: MarkupSettings): readonly Node[] {
  return replaceEach(nodes, (node) => {
    if (!isParent(node)) return node;
    if (node.type === 'unread' && treatmentOf(node.call.name, settings)) return node.call;
    const name = node.type === 'style' ? customStyleAmong(node.classes, settings) : undefined;
    if (name === undefined || node.type !== 'style')
      return withChildren(node, withCustomStyles(node.children, settings));
    return callForStyle(name, plainText(node.children).replace(/\n{3,}/g, '\n\n'), node.line);
  });
}

/** What a call becomes: nothing, or its body as code. A call without a body shows its arguments instead. */
export function treatedCall(call: PluginCall, treatment: CustomMarkup[string]): readonly Node[] {
  const value = (call.body.trim() === '' ? call.argumentText : call.body).replace(/^\s*\n/, '').trimEnd();
  return treatment === 'hide' || value === '' ? [] : [{ type: 'code', value, block: call.source.includes('\n') }];
}

/** The sentences that offer the setting in a problem's message. */
export function offerCustomMarkup(name: string): string {
  return `To hide it, set "customMarkup": { "${name}": "hide" }, or use "preformatted" to keep its body as plain text. Either way the page's source is still published.`;
}
