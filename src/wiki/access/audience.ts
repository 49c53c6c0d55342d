import { existsSync, lstatSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readSettingsFile } from '../../config/jspwiki-properties.ts';
import type { AudienceRequest } from '../../config/load.ts';
import type { Audience } from '../../config/settings.ts';
import { cleanLink } from '../../markup/names.ts';
import { sortNames } from '../../support/collections.ts';
import { note, WikigenError, warning } from '../../support/problems.ts';
import { readGroups, readUsers } from './people.ts';
import { DEFAULT_POLICY, type Grant, matchesTarget, readPolicy } from './policy.ts';
import { BUILT_IN_ROLES, type Register, type Visitor, visitorFor } from './visitor.ts';
import { WebXml } from './web-xml.ts';

/** For commands that copy a repository rather than publish it. */
export const ADMINISTRATOR: Audience = {
  user: null,
  signedIn: true,
  roles: ['All', 'Authenticated', 'Admin'],
  userNames: [],
  isAdministrator: true,
  policyPages: ['*'],
  mayDownload: true,
  visibleGroups: [],
};

const PAGE_ACTIONS = ['view', 'comment', 'upload', 'edit', 'modify', 'rename', 'delete'];
const NAME_AN_AUDIENCE = 'Name the audience with --as USER or --role NAME.';

/** Works out what the visitor holds and may view, from JSPWiki's own files. It throws if that is nothing at all. */
export function resolveAudience(request: AudienceRequest): Audience {
  const { webInf, properties, report, consult } = request;
  const policyFile = findPolicy(request);
  const policy = policyFile ? readPolicy(policyFile) : DEFAULT_POLICY;
  const webXmlFile = webInf && consult(join(webInf, 'web.xml'));
  const webXml = webXmlFile && existsSync(webXmlFile) ? new WebXml(webXmlFile) : undefined;
  const register = readRegister(request, policy, webXml);
  const mapsToAdmin = request.roles.includes(properties.get('role.admin') ?? '');
  const visitor = visitorFor(request.user, [...request.roles, ...(mapsToAdmin ? ['Admin'] : [])], register, report);

  const wikiName = cleanLink(properties.get('applicationName') ?? 'JSPWiki');
  const held = policy.filter((grant) => appliesTo(grant, visitor));
  const targets = (permissionClass: string, actions: readonly string[]): string[] =>
    held
      .filter(
        (grant) =>
          grant.permissionClass === permissionClass && grant.actions.some((action) => actions.includes(action)),
      )
      .map(({ target }) => target.split(/:(.*)/s))
      .flatMap(([wiki = '', name]) => (name !== undefined && matchesTarget(wiki, wikiName) ? name : []));
  const isAdministrator = held.some(
    ({ permissionClass, target }) => permissionClass === 'AllPermission' && matchesTarget(target, wikiName),
  );
  const policyPages = isAdministrator ? ['*'] : targets('PagePermission', PAGE_ACTIONS);
  if (policyPages.length === 0)
    throw closedBy(policyFile ?? null, `This policy lets ${describe(visitor)} view no page.`);
  if (!isAdministrator) refuseOldDefaults(request);

  const groupPatterns = isAdministrator ? ['*'] : targets('GroupPermission', ['view', 'edit', 'delete']);
  const mayView = (group: string): boolean =>
    groupPatterns.some((pattern) =>
      pattern === '<groupmember>' ? visitor.groups.includes(group) : matchesTarget(pattern, group),
    );
  // In a rule, a role hides a group of the same name, and either hides a user.
  const roleNames = [...BUILT_IN_ROLES, ...(webXml?.logsIn ? register.containerRoles : [])];
  return {
    user: visitor.displayName,
    signedIn: visitor.signedIn,
    roles: [...new Set([...visitor.roles, ...visitor.groups.filter((group) => !roleNames.includes(group))])],
    userNames: visitor.names.filter((name) => !roleNames.includes(name) && !register.groups.has(name)),
    isAdministrator,
    policyPages,
    mayDownload: webXml ? enforceContainer(webXml, visitor, request) : true,
    visibleGroups: sortNames([...register.groups.keys()].filter(mayView)),
  };
}

function findPolicy({ webInf, properties, report, consult }: AudienceRequest): string | undefined {
  if (!webInf) return undefined;
  const named = properties.get('policy.file');
  const file = consult(resolve(webInf, named ?? 'jspwiki.policy'));
  // A link that leads nowhere is a policy that cannot be read, not one that is absent.
  if (named !== undefined || lstatSync(file, { throwIfNoEntry: false })) return file;
  report(note('no-policy', file, "There is no such file, so JSPWiki's default policy is assumed: anybody may view."));
  return undefined;
}

function readRegister(request: AudienceRequest, policy: readonly Grant[], webXml: WebXml | undefined): Register {
  const { wiki, webInf, properties, report, consult } = request;
  const find = (key: string, name: string): string | undefined =>
    [properties.path(key), webInf && join(webInf, name), join(wiki, name)]
      .flatMap((file) => (file ? consult(file) : []))
      .find(existsSync);
  // An anonymous visitor is in no group, so these sensitive files stay unopened unless the policy shows groups to all.
  const needsGroups = request.user !== undefined || request.roles.length > 0 || policy !== DEFAULT_POLICY;
  const groupFile = needsGroups ? find('xmlGroupDatabaseFile', 'groupdatabase.xml') : undefined;
  const userFile = request.user === undefined ? undefined : find('xmlUserDatabaseFile', 'userdatabase.xml');
  const groups = groupFile ? readGroups(groupFile) : new Map<string, string[]>();
  for (const name of BUILT_IN_ROLES.filter((name) => groups.delete(name))) {
    report(
      warning(
        'reserved-group',
        groupFile ?? null,
        `The group "${name}" is ignored, because that is a built-in role. Rename it.`,
      ),
    );
  }
  const extraRoles = ['role.extraRoles', 'role.admin', 'role.authenticated'].flatMap(
    (key) => properties.get(key)?.split(',') ?? [],
  );
  return {
    users: userFile ? readUsers(userFile) : [],
    groups,
    containerRoles: [...(webXml?.roles ?? []), ...extraRoles.map((role) => role.trim())],
    inPolicy: policy
      .filter(({ principalClass }) => principalClass !== 'WikiPrincipal')
      .map(({ principal }) => principal),
    matchesFullNames: properties.get('security.useOldPageAccessControlLogic')?.toLowerCase() !== 'false',
  };
}

function appliesTo({ principalClass, principal }: Grant, { roles, groups, names }: Visitor): boolean {
  if (principalClass === 'Role') return roles.includes(principal);
  if (principalClass === 'GroupPrincipal') return groups.includes(principal);
  return principalClass === 'WikiPrincipal' && names.includes(principal);
}

/** Throws if the container keeps the visitor from the pages. Returns whether it lets them have attachments. */
function enforceContainer(webXml: WebXml, visitor: Visitor, { properties, report }: AudienceRequest): boolean {
  const admits = (path: string): boolean =>
    webXml.rolesFor(path)?.some((role) => visitor.signedIn && (role === '**' || visitor.roles.includes(role))) ?? true;
  const closed = ['/Wiki.jsp', `/wiki/${properties.get('frontPage')}`].find((path) => !admits(path));
  if (closed) {
    const roles = webXml.rolesFor(closed)?.filter((role) => role !== '**') ?? [];
    const needed = roles.length > 0 ? ` It admits the roles ${[...new Set(roles)].join(', ')}.` : '';
    throw closedBy(webXml.file, `A security constraint keeps ${describe(visitor)} from ${closed}.${needed}`);
  }
  if (!admits('/PageInfo.jsp') || !admits('/Diff.jsp')) {
    const message =
      'It keeps the audience from the history pages, though not from old versions. To publish neither, use --history none.';
    report(warning('history-restricted', webXml.file, message));
  }
  const mayDownload = admits('/attach/Page/file') && admits('/attach');
  if (!mayDownload)
    report(note('attachments-withheld', webXml.file, 'It keeps the audience from attachments, so none is published.'));
  return mayDownload;
}

/** JSPWiki 2.2 could be closed by the rules on one page, in a model that is not followed here. */
function refuseOldDefaults({ wiki, properties }: AudienceRequest): void {
  const file = join(wiki, 'DefaultPermissions.txt');
  if (
    !properties.isOn('auth.useOldAuth') ||
    !existsSync(file) ||
    !/\[\{DENY\s+\S*view/.test(readSettingsFile(file).toString())
  )
    return;
  throw new WikigenError(
    'wiki-closed',
    file,
    'It denies viewing by default. To publish the wiki all the same, use --role Admin.',
  );
}

function describe({ signedIn }: Visitor): string {
  return signedIn ? 'this audience' : 'anonymous visitors';
}

function closedBy(file: string | null, cause: string): WikigenError {
  return new WikigenError('wiki-closed', file, `${cause} Nothing is published. ${NAME_AN_AUDIENCE}`);
}
