import { existsSync, readFileSync } from 'node:fs';
import { decodeBytes } from '../../support/decode.ts';
import { lazyPackage } from '../../support/lazy.ts';
import type { Report } from '../../support/problems.ts';
import { messageOf, note, WikigenError } from '../../support/problems.ts';

const yaml = lazyPackage<typeof import('yaml')>('yaml');

type Mapping = Readonly<Record<string, unknown>>;

/** A generator's settings, if the file is there. If it is broken and holds one of `excludingKeys`, this throws. */
export function readYaml(file: string, excludingKeys: readonly string[], report: Report): Mapping | undefined {
  if (!existsSync(file)) return undefined;
  const { text } = decodeBytes(readFileSync(file), 'UTF-8');
  try {
    // The failsafe schema keeps titles such as `1.10` as text, and passes over tags such as `!ENV`.
    const values: unknown = yaml().parse(text, {
      schema: 'failsafe',
      logLevel: 'error',
      uniqueKeys: false,
      prettyErrors: false,
    });
    return typeof values === 'object' && values !== null ? (values as Mapping) : undefined;
  } catch (thrown) {
    const cause = `It cannot be read as YAML: ${messageOf(thrown)}.`;
    if (excludingKeys.some((key) => text.includes(key)))
      throw new WikigenError('bad-configuration', file, `${cause} Mend it, since it names pages to keep back.`);
    report(note('unreadable-yaml', file, `${cause} The site's title and menu are not taken from it.`));
    return undefined;
  }
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value.trim() !== '' ? value.trim() : undefined;
}
