import { dirname, resolve } from 'node:path';
import { compareText } from '../support/collections.ts';
import { cleanLine } from '../support/decode.ts';
import { parseProperties } from '../support/properties.ts';
import { JSPWIKI_DEFAULTS, PUBLIC_KEYS } from './jspwiki-defaults.ts';
import { readSettingsFile } from './settings-file.ts';

const PREFIX = 'jspwiki.';
/** JSPWiki's own settings, which are looked for in the wiki folder too. Later ones win. */
export const SETTINGS_FILES: readonly string[] = ['jspwiki.properties', 'jspwiki-custom.properties'];

/** JSPWiki's own settings: its defaults, then each file in turn. Keys are given without `jspwiki.`. */
export class JspwikiProperties {
  readonly files: readonly string[];
  readonly #values = new Map<string, { value: string; file: string }>();

  constructor(files: readonly string[]) {
    this.files = files;
    for (const file of files) {
      for (const [key, value] of parseProperties(readSettingsFile(file)).values) {
        this.#values.set(key, { value: cleanLine(value).trim(), file });
      }
    }
  }

  get(key: string): string | undefined {
    const written = this.#values.get(PREFIX + key)?.value;
    const value = written?.replace(
      /\$(\w+)/g,
      (whole, name: string) => this.#values.get(`var.${name}`)?.value ?? whole,
    );
    return value || JSPWIKI_DEFAULTS.get(key);
  }

  isOn(key: string): boolean {
    return /^(?:true|yes|on)$/i.test(this.get(key) ?? '');
  }

  /** The file that sets a key. */
  fileOf(key: string): string | undefined {
    return this.#values.get(PREFIX + key)?.file;
  }

  /** A path, which if relative starts from the folder of the file that sets it. */
  path(key: string): string | undefined {
    const [value, file] = [this.get(key), this.fileOf(key)];
    return value && file ? resolve(dirname(file), value) : undefined;
  }

  /** The values of all keys with a prefix, by the rest of the key. */
  under(prefix: string): Map<string, string> {
    const written = [...this.#values.keys()].filter((key) => key.startsWith(PREFIX));
    const keys = [...JSPWIKI_DEFAULTS.keys(), ...written.map((key) => key.slice(PREFIX.length))];
    const found = keys.filter((key) => key.startsWith(prefix) && this.get(key) !== undefined).sort(compareText);
    return new Map(found.map((key) => [key.slice(prefix.length), this.get(key) ?? '']));
  }

  /** What pages may print, by full key. */
  publicValues(): Map<string, string> {
    return new Map(PUBLIC_KEYS.map((key) => [PREFIX + key, this.get(key) ?? '']));
  }
}
