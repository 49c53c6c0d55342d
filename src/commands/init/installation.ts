// The name `wikigen` on the npm registry is not ours. A project therefore depends on a tarball of the wikigen that set
// it up, which it keeps beside its package.json, and from which any checkout can install the same program.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { isWithin } from '../../support/disk.ts';
import { packagePath, VERSION } from '../../support/package.ts';
import { messageOf, WikigenError } from '../../support/problems.ts';

interface PackageJson {
  readonly files?: readonly string[];
  readonly scripts?: Readonly<Record<string, string>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

export const TARBALL = `wikigen-${VERSION}.tgz`;

export const PACKAGE_JSON = {
  private: true,
  scripts: { build: 'wikigen build', watch: 'wikigen watch', check: 'wikigen check' },
  devDependencies: { wikigen: `file:${TARBALL}` },
};

/** Whether the project has installed wikigen from somewhere other than the registry, and that CI can reach if need be. */
export function hasUsableDependency(folder: string, isForCi: boolean): boolean {
  const file = join(folder, 'package.json');
  if (!existsSync(file) || !existsSync(join(folder, 'node_modules', 'wikigen'))) return false;
  const { dependencies, devDependencies } = readPackageJson(file);
  const source = devDependencies?.wikigen ?? dependencies?.wikigen ?? '';
  // A version range or a tag, which has neither a colon nor a slash, means the registry.
  if (!/[:/]/.test(source)) return false;
  if (source.startsWith('file:')) return !isForCi || isWithin(folder, resolve(folder, source.slice('file:'.length)));
  return !isForCi || !source.startsWith('git+file:');
}

/** A tarball of the running wikigen. It is packed from a copy without scripts, as npm would otherwise compile it. */
export function packWikigen(): Buffer {
  const { scripts, devDependencies, ...manifest } = readPackageJson(packagePath('package.json'));
  const copy = mkdtempSync(join(tmpdir(), 'wikigen-'));
  try {
    for (const entry of manifest.files ?? []) cpSync(packagePath(entry), join(copy, entry), { recursive: true });
    writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest, null, 2));
    execSync('npm pack --pack-destination . --no-update-notifier', { cwd: copy, stdio: 'pipe' });
    return readFileSync(join(copy, TARBALL));
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

function readPackageJson(file: string): PackageJson {
  try {
    return JSON.parse(readFileSync(file, 'utf8').trim()) as PackageJson;
  } catch (thrown) {
    throw new WikigenError('bad-configuration', file, `It cannot be read as JSON: ${messageOf(thrown)}`);
  }
}
