// Compiled apart from the bundle, since a script that is loaded with its bytecode cannot call `import()`.
export function importModule(url: string): Promise<unknown> {
  return import(url);
}
