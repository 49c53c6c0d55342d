import { readFileSync, writeFileSync } from 'node:fs';
import glob from 'fast-glob';

/** Credits the packages that the given source files belong to. */
export function writeLicences(inputs, file) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const texts = glob.sync('licen[cs]e*', { cwd: folder, absolute: true, caseSensitiveMatch: false });
    return [`${name} ${version} (${license})`, ...texts.map((text) => readFileSync(text, 'utf8').trim())].join('\n\n');
  });
  writeFileSync(file, `${notices.sort().join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}
