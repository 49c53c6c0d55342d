import { directiveEnds } from '../../../markup/directives.ts';
import { pluginKey } from '../../../markup/plugin-names.ts';
import type { AccessRule, Assignment, PluginCall, Variable } from '../../../markup/tree.ts';
import type { Context } from './context.ts';
import { quotedValue } from './escape.ts';

/** The plugins whose body is markup in the page's own syntax. */
const MARKUP_BODIES: ReadonlySet<string> = new Set(['if', 'query']);
/** Those whose body is the same in every syntax. */
const PLAIN_BODIES: ReadonlySet<string> = new Set(['model', 'note']);
/** The arguments of Alias that are markup. */
const MARKUP_ARGUMENTS: readonly string[] = ['extraHeader', 'extraBody'];

type Directive = AccessRule | Assignment | PluginCall | Variable;

export function writeDirective(node: Directive, context: Context): string {
  const written = spell(node, context);
  if (!isBalanced(written))
    context.lose('This call holds a lone "[{" or "}]", which breaks it in Markdown. Remove that.');
  return `${written}()`;
}

function isBalanced(directive: string): boolean {
  return directiveEnds(directive).get(0) === directive.length;
}

function spell(node: Directive, context: Context): string {
  switch (node.type) {
    case 'access':
      return `[{${node.text}}]`;
    case 'set':
      return `[{SET ${node.name}='${node.value}'}]`;
    case 'variable':
      return `[{$${node.name}}]`;
    default:
      return writeCall(node, context);
  }
}

function writeAlias(call: PluginCall, context: Context): string {
  const args = Array.from(call.args, ([name, value]) => {
    const written = MARKUP_ARGUMENTS.includes(name) ? context.convert(value, call.line ?? 1).trim() : value;
    return `${name}=${quotedValue(written)}`;
  });
  return `[{${[call.name, ...call.words.map(quotedValue), ...args].join(' ')}}]`;
}

function writeCall(call: PluginCall, context: Context): string {
  if (pluginKey(call.name) === 'alias') return writeAlias(call, context);
  const head = `[{${call.name}${/^\S/.test(call.argumentText) ? ' ' : ''}${call.argumentText}`;
  const unchanged = call.body === '' ? `${head}}]` : `${head}\n\n${call.body}}]`;
  const asWritten = call.source.startsWith('[{') && call.source.endsWith('}]') ? call.source : unchanged;
  if (call.body.trim() === '' || PLAIN_BODIES.has(pluginKey(call.name))) return asWritten;
  if (MARKUP_BODIES.has(pluginKey(call.name))) {
    const converted = `${head}\n\n${context.convert(call.body, call.bodyLine)}}]`;
    if (isBalanced(converted)) return converted;
  }
  context.reach(call);
  context.lose(`The body of ${call.name} is kept as written. If it is wiki markup, convert it yourself.`);
  return asWritten;
}
