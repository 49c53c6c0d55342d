import { LIMITS } from '../support/limits.ts';
import { walk } from './nodes.ts';
import type { Assignment, Node } from './tree.ts';

const VARIABLE = /\{\$([^{}]{1,200})\}/g;

/** Fills in each `{$name}` that `lookUp` knows, and leaves the rest as written. */
export function fillVariables(template: string, lookUp: (name: string) => string | undefined): string {
  let room = LIMITS.variableLength;
  return template.replace(VARIABLE, (written, name: string) => {
    const value = lookUp(name);
    if (value === undefined || value.length > room) return written;
    room -= value.length;
    return value;
  });
}

/** The last SET of each name, with the SETs above it filled in. */
export function pageProperties(nodes: readonly Node[], page: string): Map<string, Assignment> {
  const properties = new Map<string, Assignment>();
  const lookUp = (name: string): string | undefined =>
    name.toLowerCase() === 'pagename' ? page : properties.get(name)?.value;
  walk(nodes, (node) => {
    if (node.type !== 'set' || node.name === '' || node.value === '') return;
    properties.set(node.name, { ...node, value: fillVariables(node.value, lookUp) });
  });
  return properties;
}

/** The class of the list in which a page shows some of its properties. */
export const PROPERTIES_CLASS = 'page-properties';
