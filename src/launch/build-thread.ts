import { bundle } from './load.ts';

await bundle.serveBuilds();
