import { existsSync, readFileSync } from 'node:fs';
import { decodeBytes } from '../../../support/decode.ts';
import { lazyPackage } from '../../../support/lazy.ts';
import type { Report } from '../../../support/problems.ts';
import { codeOf, messageOf, note, WikigenError } from '../../../support/problems.ts';
import { CODE, type Mapping, mappingOf } from './values.ts';

const yaml = lazyPackage<typeof import('yaml')>('yaml');
const toml = lazyPackage<typeof import('smol-toml')>('smol-toml');

/** `!!python/name:a.b` is read as the text `a.b`. */
const PYTHON_NAME = 'tag:yaml.org,2002:python/name:';

export function readText(file: string): string {
  try {
    return decodeBytes(readFileSync(file), 'UTF-8').text;
  } catch (thrown) {
    const message = `It cannot be read (${codeOf(thrown) ?? messageOf(thrown)}), and may keep pages back. Check its permissions.`;
    throw new WikigenError('bad-configuration', file, message);
  }
}

/**
 * A generator's settings in TOML, YAML or JSON. A file that is missing or broken has none.
 * If it is broken and holds one of `excludingKeys`, this throws.
 */
export function readDataFile(file: string, excludingKeys: readonly string[], report: Report): Mapping {
  if (!existsSync(file)) return {};
  const text = readText(file);
  const isToml = file.endsWith('.toml');
  try {
    return mappingOf(isToml ? toml().parse(text) : parseYaml(text));
  } catch (thrown) {
    const cause = `It cannot be read as ${isToml ? 'TOML' : 'YAML'}: ${messageOf(thrown).split('\n')[0]}.`;
    if (excludingKeys.some((key) => text.includes(key)))
      throw new WikigenError('bad-configuration', file, `${cause} Mend it, since it names pages to keep back.`);
    report(
      note(
        isToml ? 'unreadable-settings' : 'unreadable-yaml',
        file,
        `${cause} The site's title and menu are not taken from it.`,
      ),
    );
    return {};
  }
}

/** The failsafe schema keeps titles such as `1.10` as text, and passes over tags. MkDocs's `!ENV` reads a variable. */
function parseYaml(text: string): unknown {
  const { parseDocument, visit, Scalar } = yaml();
  const document = parseDocument(text, {
    schema: 'failsafe',
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  });
  if (document.errors[0]) throw document.errors[0];
  visit(document, {
    Value(_, { tag = '' }) {
      if (tag === '!ENV') return new Scalar(CODE);
      return tag.startsWith(PYTHON_NAME) ? new Scalar(tag.slice(PYTHON_NAME.length)) : undefined;
    },
  });
  return document.toJS();
}
