import type { CallExpression, Function as FunctionNode, Node, ObjectExpression } from '@babel/types';
import { remember } from '../../../support/collections.ts';
import { messageOf, note } from '../../../support/problems.ts';
import type { Project } from '../generator.ts';
import { readText } from './data-file.ts';
import { dottedName, importedFile, importOf, type Module, parseModule } from './module.ts';
import { CODE, isMapping, mappingOf, UNKNOWN_KEYS } from './values.ts';

/** Settings that are written as JavaScript or TypeScript. Their literal values are read, and nothing is ever run. */
export class Script {
  readonly #file: string;
  readonly #project: Project;
  /** Null for a file that cannot be parsed. */
  readonly #modules = new Map<string, Module | null>();
  readonly #values = new Map<Node, unknown>();

  constructor(file: string, project: Project) {
    this.#file = file;
    this.#project = project;
  }

  /** The default export as data. A function stands for what it returns. */
  exported(): unknown {
    return this.#named('default', this.#load(this.#file));
  }

  /** Every value that the script, or a file that it imports, gives to a key. Any other use of the key is `CODE`. */
  valuesOf(key: string): unknown[] {
    return this.#filesReached().flatMap((file) => {
      const module = this.#load(file);
      if (!module) return readText(file).includes(key) ? [CODE] : [];
      return module.nodes.flatMap((node) => {
        if (node.type === 'ObjectProperty' && keyOf(node.key) === key) return [this.#valueOf(node.value, module)];
        const name = node.type === 'MemberExpression' ? node.property : node.type === 'ObjectMethod' && node.key;
        return name && keyOf(name) === key ? [CODE] : [];
      });
    });
  }

  /** Whether the script, or a file that it imports, uses a name outside its comments. */
  mentions(name: string): boolean {
    return this.#filesReached().some(
      (file) => this.#load(file)?.nodes.some((node) => dottedName(node) === name) ?? readText(file).includes(name),
    );
  }

  #filesReached(): string[] {
    const files = new Set([this.#file]);
    for (const file of files) {
      for (const node of this.#load(file)?.nodes ?? []) {
        const imported = importedFile(importOf(node) ?? '', file);
        if (imported) files.add(imported);
      }
    }
    return [...files];
  }

  #load(file: string): Module | null {
    return remember(this.#modules, file, () => {
      try {
        return parseModule(this.#project.consult(file));
      } catch (thrown) {
        const message = `It cannot be parsed: ${messageOf(thrown)}. The site's title and menu are not taken from it.`;
        this.#project.report(note('unreadable-settings', file, message));
        return null;
      }
    });
  }

  #named(name: string, module: Module | null): unknown {
    const declared = module?.names.get(name);
    if (!module || !declared) return name === 'undefined' ? undefined : CODE;
    return 'from' in declared ? this.#imported(declared.from, declared.name, module) : this.#valueOf(declared, module);
  }

  #imported(from: string, name: string, importer: Module): unknown {
    const file = importedFile(from, importer.file);
    return file && file !== importer.file ? this.#named(name, this.#load(file)) : CODE;
  }

  #valueOf(node: Node, module: Module): unknown {
    if (!this.#values.has(node)) {
      // This is what a value that refers to itself will find.
      this.#values.set(node, CODE);
      this.#values.set(node, this.#evaluate(node, module));
    }
    return this.#values.get(node);
  }

  #evaluate(node: Node, module: Module): unknown {
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'NullLiteral':
        return null;
      case 'TemplateLiteral':
        return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : CODE;
      case 'Identifier':
        return this.#named(node.name, module);
      case 'MemberExpression': {
        const object = this.#valueOf(node.object, module);
        return (!node.computed && mappingOf(object)[keyOf(node.property) ?? '']) || CODE;
      }
      case 'ArrayExpression':
        return node.elements.flatMap((element) => {
          if (element?.type === 'SpreadElement') return this.#valueOf(element.argument, module);
          return element ? [this.#valueOf(element, module)] : [];
        });
      case 'ObjectExpression':
        return this.#objectOf(node, module);
      case 'CallExpression':
        return this.#resultOf(node, module);
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression': {
        const returned = returnedBy(node);
        return returned ? this.#valueOf(returned, module) : CODE;
      }
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        return this.#valueOf(node.expression, module);
      default:
        return CODE;
    }
  }

  #objectOf({ properties }: ObjectExpression, module: Module): unknown {
    return Object.fromEntries(
      properties.flatMap((property): [string, unknown][] => {
        if (property.type === 'SpreadElement') {
          const spread = this.#valueOf(property.argument, module);
          return spread === CODE ? [[UNKNOWN_KEYS, CODE]] : Object.entries(mappingOf(spread));
        }
        const key = property.computed ? undefined : keyOf(property.key);
        if (key === undefined) return [[UNKNOWN_KEYS, CODE]];
        return [[key, property.type === 'ObjectProperty' ? this.#valueOf(property.value, module) : CODE]];
      }),
    );
  }

  /** A call such as `defineConfig({})` or `withMermaid({})` is taken to give the settings that it is passed. */
  #resultOf(call: CallExpression, module: Module): unknown {
    const required = importOf(call);
    if (required !== undefined) return this.#imported(required, 'default', module);
    const [first] = call.arguments;
    if (!first) return this.#valueOf(call.callee, module);
    const passed = this.#valueOf(first, module);
    return isMapping(passed) || dottedName(call.callee) === 'require.resolve' ? passed : CODE;
  }
}

function keyOf(node: Node): string | undefined {
  return node.type === 'StringLiteral' ? node.value : dottedName(node);
}

/** The one thing that a function without parameters can return. */
function returnedBy({ params, body }: FunctionNode): Node | undefined {
  if (params.length > 0) return undefined;
  if (body.type !== 'BlockStatement') return body;
  const last = body.body.at(-1);
  const isStraight = body.body.slice(0, -1).every(({ type }) => /Declaration$|^ExpressionStatement$/.test(type));
  return (isStraight && last?.type === 'ReturnStatement' && last.argument) || undefined;
}
