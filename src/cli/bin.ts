#!/usr/bin/env node
import module from 'node:module';

// Node has a compile cache from version 22.8. Both calls must come before the program's modules load.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
process.setSourceMapsEnabled(true);

const { main } = await import('./main.ts');
await main();
