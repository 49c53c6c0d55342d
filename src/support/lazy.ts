import { createRequire } from 'node:module';
import { once } from './collections.ts';

const load = createRequire(import.meta.url);
let provided: Readonly<Record<string, () => unknown>> = {};

/** Says where some packages are to be had faster than from node_modules. */
export function providePackages(packages: typeof provided): void {
  provided = packages;
}

/** A heavy package that is loaded only when a page first needs it. */
export function lazyPackage<Exports>(name: string): () => Exports {
  return once(() => (provided[name]?.() ?? load(name)) as Exports);
}
