import { chunks } from '../support/collections.ts';
import type { Node, PluginCall } from './tree.ts';

/** One key for every spelling of a plugin's name: `com.ecyrd.jspwiki.plugin.IndexPlugin` and `index` give `index`. */
export function pluginKey(name: string): string {
  return name
    .slice(name.lastIndexOf('.') + 1)
    .toLowerCase()
    .replace(/(?<=.)plugin$/, '');
}

export function isCallTo(node: Node, key: string): node is PluginCall {
  return node.type === 'plugin' && pluginKey(node.name) === key;
}

/** A call's arguments, by name in lower case. As in JSPWiki, bare words pair up: `page Foo` is `page=Foo`. */
export function argumentsOf(call: PluginCall): Map<string, string> {
  const values = new Map<string, string>();
  for (const [name, value] of [...chunks(call.words, 2), ...call.args]) {
    if (name !== undefined && value !== undefined) values.set(name.toLowerCase(), value);
  }
  return values;
}

/** The names in `[{Alias name='A,B'}]`. */
export function aliasNames(call: PluginCall): string[] {
  return splitAt(/,/, call.args.get('name') ?? call.words.join(' '));
}

/** The names in `[{Tag A 'B c'}]` or `[{Tag name='A, B'}]`. */
export function tagNames(call: PluginCall): string[] {
  const named = call.args.get('name') ?? '';
  return [...splitAt(named.includes(',') ? /,/ : /\s/, named), ...call.words.flatMap((word) => splitAt(/,/, word))];
}

function splitAt(separator: RegExp, list: string): string[] {
  return list
    .split(separator)
    .map((name) => name.trim())
    .filter((name) => name !== '');
}
