import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { decodeBytes } from '../support/decode.ts';
import { codeOf, ignore, messageOf, type Report, WikigenError, warning } from '../support/problems.ts';
import { didYouMean } from '../support/suggest.ts';
import { CONFIG_SCHEMA, type Config } from './schema.ts';

export const CONFIG_FILE = 'wikigen.config.json';

/** The configuration in a file, or none if there is no such file. */
export function readConfigFile(file: string, report: Report = ignore): Config {
  let text = '';
  try {
    const decoded = decodeBytes(readFileSync(file), 'UTF-8');
    text = decoded.text;
    if (decoded.guessed)
      report(
        warning('guessed-encoding', file, `It is not UTF-8, and was read as ${decoded.guessed}. Save it as UTF-8.`),
      );
    return validateConfig(JSON.parse(text), file, text);
  } catch (thrown) {
    if (thrown instanceof WikigenError) throw thrown;
    if (codeOf(thrown) === 'ENOENT') return {};
    const comment = text.search(/(?<=^[ \t]*|[,{] +)\/[/*]/m);
    if (comment >= 0 && messageOf(thrown).match(/'\/'|property name/))
      throw new WikigenError('bad-configuration', file, 'JSON has no comments. Remove it.', lineAt(text, comment));
    const cause = messageOf(thrown).replace(/\s+/g, ' ');
    const offset = /position (\d+)/.exec(cause)?.[1];
    const line = offset === undefined ? undefined : lineAt(text, Number(offset));
    throw new WikigenError('bad-configuration', file, `It cannot be read as JSON: ${cause}`, line);
  }
}

/** `file` and `text` are where the value came from, if from a file. */
export function validateConfig(value: unknown, file: string | null = null, text = ''): Config {
  const result = v.safeParse(CONFIG_SCHEMA, value, { abortEarly: true });
  if (result.success && !Array.isArray(value)) return result.output;
  const issue = result.issues?.[0];
  const keys = issue?.path?.map(({ key }) => String(key)) ?? [];
  const key = keys.findLast((key) => !/^\d+$/.test(key));
  if (!issue || key === undefined) {
    throw new WikigenError('bad-configuration', file, 'It must hold one object, such as { "title": "My wiki" }.');
  }
  const offset = text.indexOf(`"${key}"`);
  const name = keys.join('.');
  const message =
    issue.expected === 'never'
      ? `There is no setting "${name}".${hintFor(name, key, keys.slice(0, -1))}`
      : `The setting "${name}" is wrong. ${issue.message.replace(/^Invalid \w+: /, '')}.`;
  throw new WikigenError('bad-configuration', file, message, offset < 0 ? undefined : lineAt(text, offset));
}

function hintFor(name: string, key: string, parents: string[]): string {
  if (name === 'port' || name === 'host') return ` Give it to \`wikigen watch\` as --${name}.`;
  return didYouMean(key, knownKeys(parents)) || ' Remove it.';
}

function knownKeys([parent]: string[]): string[] {
  const { entries } = CONFIG_SCHEMA;
  if (parent === 'head') return Object.keys(entries.head.wrapped.item.entries);
  return Object.keys(parent === 'creole' || parent === 'colors' ? entries[parent].wrapped.entries : entries);
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
