import { readSettingsFile } from '../../config/settings-file.ts';
import { LineCounter } from '../../markup/lines.ts';
import { cleanText, decodeBytes } from '../../support/decode.ts';
import { WikigenError } from '../../support/problems.ts';

/** One permission given to one principal. Classes are named without their package, which changed after JSPWiki 2.8. */
export interface Grant {
  readonly principalClass: string;
  readonly principal: string;
  readonly permissionClass: string;
  readonly target: string;
  readonly actions: readonly string[];
}

/** Each of them implies `view`. */
export const PAGE_ACTIONS: readonly string[] = ['view', 'comment', 'upload', 'edit', 'modify', 'rename', 'delete'];

const grant = (
  principalClass: string,
  principal: string,
  permissionClass: string,
  target: string,
  action = '',
): Grant => ({
  principalClass,
  principal,
  permissionClass,
  target,
  actions: [action],
});

/** What JSPWiki's own policy file says about viewing. */
export const DEFAULT_POLICY: readonly Grant[] = [
  grant('Role', 'All', 'PagePermission', '*:*', 'view'),
  grant('Role', 'Asserted', 'GroupPermission', '*:*', 'view'),
  grant('Role', 'Authenticated', 'GroupPermission', '*:*', 'view'),
  grant('Role', 'Admin', 'AllPermission', '*'),
  grant('GroupPrincipal', 'Admin', 'AllPermission', '*'),
];

const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"|[\w.$]+|\S/g;

/** Reads a Java policy file. What cannot be understood stops the build, since it may be what closes the wiki. */
export function readPolicy(file: string): Grant[] {
  const tokens = new Tokens(cleanText(decodeBytes(readSettingsFile(file), 'UTF-8').text), file);
  const grants: Grant[] = [];
  while (!tokens.isAtEnd) {
    if (tokens.take('keystore') || tokens.take('keystorePasswordURL')) {
      do tokens.quoted();
      while (tokens.take(','));
    } else {
      tokens.expect('grant');
      grants.push(...readGrant(tokens));
    }
    while (tokens.take(';'));
  }
  return grants;
}

function readGrant(tokens: Tokens): Grant[] {
  const principals: Pick<Grant, 'principalClass' | 'principal'>[] = [];
  let isForCode = false;
  while (!tokens.take('{')) {
    if (tokens.take('signedBy')) {
      tokens.quoted();
    } else if (tokens.take('codeBase')) {
      tokens.quoted();
      isForCode = true;
    } else {
      tokens.expect('principal');
      const principalClass = tokens.take('*') ? '*' : tokens.className();
      principals.push({ principalClass, principal: tokens.take('*') ? '*' : tokens.quoted() });
    }
    tokens.take(',');
  }
  const permissions: Omit<Grant, 'principalClass' | 'principal'>[] = [];
  while (!tokens.take('}')) {
    tokens.expect('permission');
    const permissionClass = tokens.className();
    const values: string[] = [];
    while (!tokens.take(';')) {
      if (tokens.take('signedBy')) tokens.quoted();
      else if (!tokens.take(',')) values.push(tokens.quoted());
    }
    const [target = '', actions = ''] = values;
    permissions.push({
      permissionClass,
      target,
      actions: actions
        .toLowerCase()
        .split(',')
        .map((action) => action.trim())
        .filter((action, at) => action !== '' || at === 0),
    });
  }
  // JSPWiki tests a visitor's principals one at a time, and as no particular code, so a grant that needs more never applies.
  const [only] = principals;
  return only && principals.length === 1 && !isForCode
    ? permissions.map((permission) => ({ ...only, ...permission }))
    : [];
}

class Tokens {
  readonly #tokens: RegExpExecArray[];
  readonly #source: string;
  readonly #file: string;
  #at = 0;

  constructor(source: string, file: string) {
    this.#tokens = [...source.matchAll(TOKEN)].filter(([token]) => !/^\/[/*]/.test(token));
    this.#source = source;
    this.#file = file;
  }

  get isAtEnd(): boolean {
    return this.#at >= this.#tokens.length;
  }

  take(word: string): boolean {
    if (this.#tokens[this.#at]?.[0].toLowerCase() !== word.toLowerCase()) return false;
    this.#at++;
    return true;
  }

  expect(word: string): void {
    if (!this.take(word)) this.#fail(`"${word}"`);
  }

  quoted(): string {
    return this.#next(/^".*"$/, 'a value in double quotes or ";"')
      .slice(1, -1)
      .replace(/\\(.)/g, '$1');
  }

  className(): string {
    return this.#next(/^[\w.$]+$/, 'a class name').replace(/^.*\./, '');
  }

  #next(form: RegExp, description: string): string {
    const token = this.#tokens[this.#at]?.[0] ?? '';
    if (!form.test(token)) this.#fail(description);
    this.#at++;
    return token;
  }

  #fail(expected: string): never {
    const token = this.#tokens[this.#at];
    const line = new LineCounter(this.#source).lineAt(token?.index ?? this.#source.length - 1);
    const message = `The policy cannot be read, so nothing is published: expected ${expected}, found ${token?.[0] ?? 'the end'}. Mend it.`;
    throw new WikigenError('bad-access-file', this.#file, message, line);
  }
}

/** A part of a target is exact, `*`, `*suffix` or `prefix*`. */
export function matchesTarget(pattern: string, name: string): boolean {
  if (pattern.startsWith('*')) return name.endsWith(pattern.slice(1));
  return pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
}
