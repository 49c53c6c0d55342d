import type { Attributes } from '../markup/tree.ts';
import { escapeHtml } from '../support/html.ts';
import { safeAttribute, VOID_TAGS } from './safe.ts';

/** An element around markup that is safe already, with those of its attributes that are safe. */
export function tag(name: string, attributes: Attributes, inner = ''): string {
  let start = `<${name}`;
  for (const key in attributes) {
    const given = attributes[key];
    const value = given === undefined ? undefined : safeAttribute(key, String(given));
    if (value === undefined || (value === '' && key === 'class')) continue;
    start += value === '' && key !== 'alt' && key !== 'value' ? ` ${key}` : ` ${key}="${escapeHtml(value)}"`;
  }
  return VOID_TAGS.has(name) ? `${start}>` : `${start}>${inner}</${name}>`;
}
