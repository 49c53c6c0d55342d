// Finds the English phrases that source files hand to `t` or `translate`.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

const CALL = /\b(?:t|translate)\(\s*'([^']+)'/g;

export function phrasesIn(files) {
  const found = files.flatMap((file) => Array.from(readFileSync(file, 'utf8').matchAll(CALL), ([, phrase]) => phrase));
  return [...new Set(found)].sort();
}

/** The phrases of each script that esbuild bundled, by the script's name. */
export function phrasesByScript(metafile) {
  const scripts = Object.entries(metafile.outputs).filter(([file]) => file.endsWith('.js'));
  const ownSources = (inputs) =>
    Object.keys(inputs).filter((file) => /^(?:src|themes)\//.test(file) && inputs[file].bytesInOutput > 0);
  return Object.fromEntries(scripts.map(([file, { inputs }]) => [basename(file), phrasesIn(ownSources(inputs))]));
}
