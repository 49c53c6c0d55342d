// A script or style sheet that we put into a site ends with the licence of every package that is bundled in it.
import { appendFileSync, readFileSync } from 'node:fs';
import glob from 'fast-glob';

/** Takes the `metafile` of an esbuild run. */
export function appendLicences({ outputs }) {
  for (const [file, { inputs }] of Object.entries(outputs)) {
    // A font is covered by the notice in the style sheet that loads it.
    if (!/\.(?:js|css)$/.test(file)) continue;
    const used = Object.keys(inputs).filter((input) => inputs[input].bytesInOutput > 0);
    const packages = new Set(used.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
    for (const folder of [...packages].sort()) appendFileSync(file, licenceComment(folder));
  }
}

function licenceComment(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const files = glob.sync('{licen[cs]e,copying,notice}*', { cwd: folder, absolute: true, caseSensitiveMatch: false });
  if (files.length === 0) throw new Error(`${name} is bundled into sites, but has no licence file to go with it.`);
  const texts = files.sort().map((file) => readFileSync(file, 'utf8').trim().replaceAll('*/', '* /'));
  // Minifiers keep a comment that starts with an exclamation mark.
  return `/*! ${name} ${version} (${license})\n\n${texts.join('\n\n')}\n*/\n`;
}
