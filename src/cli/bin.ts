#!/usr/bin/env node
import module from 'node:module';

// Node has a compile cache from version 22.8. It must be on before the program's modules load.
const cache = (module as { enableCompileCache?: () => { directory?: string } }).enableCompileCache?.();
// Other threads learn of it only in this way.
if (cache?.directory) process.env.NODE_COMPILE_CACHE ??= cache.directory;

const { main } = await import('./main.ts');
await main();
