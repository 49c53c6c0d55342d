import { createRequire } from 'node:module';
import { once } from './collections.ts';

const load = createRequire(import.meta.url);

/** A heavy package that is loaded only when a page first needs it. */
export function lazyPackage<Exports>(name: string): () => Exports {
  return once(() => load(name) as Exports);
}
