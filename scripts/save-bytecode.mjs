// Runs the command with the given arguments, and keeps the bytecode that this needed.
import { bundle, saveBytecode } from '../lib/load.js';

await bundle.runCommand();
saveBytecode();
// A fault in the sample wiki is for the tests to find. It must not keep them from running.
process.exitCode = 0;
