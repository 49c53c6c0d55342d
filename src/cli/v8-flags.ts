import { setFlagsFromString } from 'node:v8';

// Each may change while the engine is at work. Others, such as --max-inlined-bytecode-size, can crash it then.
const FLAGS = [
  // In a build of a few seconds, the compiler spends more on these than the faster code saves, and on every thread.
  '--max-inlined-bytecode-size-cumulative=100',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
  // The build's own threads leave no core free to help with garbage.
  '--no-parallel-scavenge',
  // The first pages' trees are kept, from which V8 would conclude that all trees last, and put them with the old objects.
  '--no-allocation-site-pretenuring',
  // Given room, the heap would grow to four times what is alive before it is collected.
  '--heap-growing-percent=100',
];

/** Flags hold for the whole process, so the command sets them and the library does not. They were measured on Node 20. */
export function setV8Flags(): void {
  if (process.versions.v8.startsWith('11.')) setFlagsFromString(FLAGS.join(' '));
}
