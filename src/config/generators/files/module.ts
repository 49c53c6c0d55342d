import { dirname, resolve } from 'node:path';
import type { Node } from '@babel/types';
import { statIfPresent } from '../../../support/file-stats.ts';
import { lazyPackage } from '../../../support/lazy.ts';
import { readText } from './data-file.ts';

const babel = lazyPackage<typeof import('@babel/parser')>('@babel/parser');

export const SCRIPT_ENDINGS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'];

/** A name that another file exports. */
export interface Import {
  readonly type: 'Import';
  readonly from: string;
  readonly name: string;
}

/** The syntax of one JavaScript or TypeScript file. */
export interface Module {
  readonly file: string;
  /** Every node of its syntax tree. */
  readonly nodes: readonly Node[];
  /**
   * What each name stands for, whatever its scope. `default` is the default export.
   * Null if the name is declared twice or its value is changed, so that only running the file would tell.
   */
  readonly names: ReadonlyMap<string, Node | Import | null>;
}

const CHANGING_METHODS = ['push', 'unshift', 'splice'];

/** Throws if the file's syntax is wrong. */
export function parseModule(file: string): Module {
  const text = readText(file);
  const source = file.endsWith('.json') ? `export default ${text}` : text;
  const plugins = /\.[cm]?ts$/.test(file) ? (['typescript'] as const) : (['jsx'] as const);
  const { program } = babel().parse(source, { sourceType: 'module', errorRecovery: true, plugins: [...plugins] });
  const nodes = [...nodesIn(program)];
  const names = new Map<string, Node | Import | null>();
  for (const [name, value] of nodes.flatMap(namesSetBy)) names.set(name, names.has(name) ? null : value);
  return { file, nodes, names };
}

/** The file of the project's own that an import names. A package has none. */
export function importedFile(from: string, importer: string): string | undefined {
  if (!from.startsWith('.')) return undefined;
  const path = resolve(dirname(importer), from);
  const stems = [path.replace(/\.[cm]?js$/, ''), resolve(path, 'index')];
  return [path, ...stems.flatMap((stem) => SCRIPT_ENDINGS.map((ending) => `${stem}.${ending}`))].find(
    (file) => /\.(?:[cm]?[jt]s|json)$/.test(file) && statIfPresent(file)?.isFile(),
  );
}

/** The module that a node imports or requires, as written. */
export function importOf(node: Node): string | undefined {
  if ('source' in node && node.source?.type === 'StringLiteral') return node.source.value;
  if (node.type !== 'CallExpression' || dottedName(node.callee) !== 'require') return undefined;
  return node.arguments[0]?.type === 'StringLiteral' ? node.arguments[0].value : undefined;
}

/** The text of a name such as `module.exports`. */
export function dottedName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression' || node.computed) return undefined;
  return `${dottedName(node.object) ?? ''}.${dottedName(node.property)}`;
}

function namesSetBy(node: Node): [string, Node | Import | null][] {
  switch (node.type) {
    case 'VariableDeclarator':
      return node.id.type === 'Identifier' ? [[node.id.name, node.init ?? null]] : [];
    case 'FunctionDeclaration':
      return node.id ? [[node.id.name, node]] : [];
    case 'ExportDefaultDeclaration':
      return [['default', node.declaration]];
    case 'ImportDeclaration':
      return node.specifiers.map((one) => {
        const name = one.type === 'ImportSpecifier' ? (dottedName(one.imported) ?? '') : 'default';
        return [one.local.name, { type: 'Import', from: node.source.value, name }];
      });
    case 'AssignmentExpression': {
      const target = dottedName(node.left) ?? '';
      return [target === 'module.exports' ? ['default', node.right] : [target, null]];
    }
    case 'CallExpression': {
      const [name = '', method = ''] = dottedName(node.callee)?.split('.') ?? [];
      return CHANGING_METHODS.includes(method) ? [[name, null]] : [];
    }
    default:
      return [];
  }
}

function* nodesIn(node: Node): Generator<Node> {
  yield node;
  for (const child of Object.values(node).flat()) {
    if (typeof child?.type === 'string') yield* nodesIn(child);
  }
}
