#!/usr/bin/env node
import { bundle } from './load.ts';

await bundle.runCommand();
