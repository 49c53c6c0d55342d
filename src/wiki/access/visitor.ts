import { type Report, WikigenError, warning } from '../../support/problems.ts';
import { didYouMean } from '../../support/suggest.ts';
import type { User } from './people.ts';

export const BUILT_IN_ROLES: readonly string[] = ['All', 'Anonymous', 'Asserted', 'Authenticated'];

/** The users, groups and roles that JSPWiki's files define. */
export interface Directory {
  readonly users: readonly User[];
  readonly groups: ReadonlyMap<string, readonly string[]>;
  readonly containerRoles: readonly string[];
  /** Roles and groups that the policy names. */
  readonly inPolicy: readonly string[];
  readonly matchesFullNames: boolean;
}

/** The principals that a visitor holds. */
export interface Visitor {
  readonly displayName: string | null;
  readonly signedIn: boolean;
  readonly names: readonly string[];
  /** Built-in and container roles. */
  readonly roles: readonly string[];
  readonly groups: readonly string[];
}

export function visitorFor(
  userName: string | undefined,
  asked: readonly string[],
  directory: Directory,
  report: Report,
): Visitor {
  const { groups, containerRoles, inPolicy } = directory;
  const own = asked.filter((role) => !BUILT_IN_ROLES.includes(role));
  const signedIn = userName !== undefined || own.length > 0 || asked.includes('Authenticated');
  const state = signedIn ? 'Authenticated' : asked.includes('Asserted') ? 'Asserted' : 'Anonymous';
  const contrary = asked.find((role) => BUILT_IN_ROLES.includes(role) && role !== 'All' && role !== state);
  if (contrary) {
    throw new WikigenError(
      'bad-configuration',
      null,
      `No visitor is both ${state} and ${contrary}. Leave out --role ${contrary}.`,
    );
  }
  const defined = [...groups.keys(), ...containerRoles, ...inPolicy];
  for (const role of own.filter((role) => !defined.includes(role))) {
    const hint =
      didYouMean(role, [...defined, ...BUILT_IN_ROLES]) ||
      ' If it is spelled right, point --web-inf at the files that do.';
    report(warning('unknown-role', null, `No file defines a group or role "${role}".${hint}`));
  }

  const user = userName === undefined ? undefined : findUser(userName, directory.users, report);
  const names = user ? namesOf(user, directory) : [];
  const joined = [...groups]
    .filter(([, members]) => members.some((member) => names.includes(member)))
    .map(([name]) => name);
  return {
    displayName: user?.wikiName ?? null,
    signedIn,
    names,
    roles: ['All', state, ...own],
    groups: [...new Set([...joined, ...own])],
  };
}

/** The error for a wiki that the visitor may not view at all. `cause` completes "…because". */
export function closedTo({ signedIn }: Visitor, file: string | null, cause: string, otherRemedy = ''): WikigenError {
  const message = `Nothing is published for ${signedIn ? 'this' : 'an anonymous'} audience, because ${cause}. Name the audience with --as USER or --role NAME. ${otherRemedy}`;
  return new WikigenError('wiki-closed', file, message.trimEnd());
}

function findUser(name: string, users: readonly User[], report: Report): User {
  const byLogin = users.find(({ login }) => login === name);
  const [found, rival] = byLogin
    ? [byLogin]
    : users.filter(({ wikiName, fullName }) => wikiName === name || fullName === name);
  if (found && rival) {
    const message = `Several users are called "${name}". Give --as a login name, such as "${found.login}" or "${rival.login}".`;
    throw new WikigenError('bad-configuration', null, message);
  }
  if (found) return found;
  const known = users.flatMap(({ login, wikiName, fullName }) => [login, wikiName, fullName]);
  const hint =
    didYouMean(name, known) || ' If it is spelled right, point --web-inf at the folder with userdatabase.xml.';
  report(warning('unknown-user', null, `No file defines a user "${name}".${hint}`));
  return { login: name, wikiName: name.replace(/\s/g, ''), fullName: name };
}

/** Anybody can choose any full name, so it does not count where it is somebody else's login. */
function namesOf({ login, wikiName, fullName }: User, { users, matchesFullNames }: Directory): string[] {
  const others = [wikiName, ...(matchesFullNames ? [fullName] : [])];
  return [...new Set([login, ...others.filter((name) => name !== '' && !users.some((user) => user.login === name))])];
}
