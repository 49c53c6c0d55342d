// Finds the browser that the benchmark drives.
import { findProgram } from './programs.mjs';

export const findChromium = () => findProgram('chromium');
