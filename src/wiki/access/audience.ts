import type { AudienceRequest } from '../../config/load.ts';
import type { Audience } from '../../config/privacy-settings.ts';
import { ServerFiles, WEB_XML_FILE } from '../../config/server-files.ts';
import { matchesFullNames } from '../../config/server-release.ts';
import { cleanLink } from '../../markup/names.ts';
import { sortNames } from '../../support/collections.ts';
import { ignore, note, WikigenError, warning } from '../../support/problems.ts';
import { containerLimits, NO_LIMITS } from './container.ts';
import { nearbyServerFolders } from './nearby-server.ts';
import { refuseOtherModels } from './other-models.ts';
import { readGroups, readUsers } from './people.ts';
import { DEFAULT_POLICY, type Grant, matchesTarget, PAGE_ACTIONS, readPolicy } from './policy.ts';
import { BUILT_IN_ROLES, closedTo, type Directory, type Visitor, visitorFor } from './visitor.ts';
import { WebXml } from './web-xml.ts';

/** For commands that copy a repository rather than publish it. */
export const ADMINISTRATOR: Audience = {
  user: null,
  signedIn: true,
  roles: ['All', 'Authenticated', 'Admin'],
  userNames: [],
  isAdministrator: true,
  policyPages: ['*'],
  visibleGroups: [],
  ...NO_LIMITS,
};

const GROUP_ACTIONS = ['view', 'edit', 'delete'];

/** Works out what the visitor holds and may view, from JSPWiki's own files. It throws if that is nothing at all. */
export function resolveAudience(request: AudienceRequest): Audience {
  const audience = audienceOf(request);
  const { webInf, location } = request.server;
  if (webInf) return audience;
  const closing = nearbyServerFolders(location, request.cwd).find((folder) => wouldNarrow(folder, audience, request));
  if (closing === undefined) return audience;
  const message =
    "This folder has a JSPWiki server's files, which may keep the audience from pages, so nothing is published. Name it with --web-inf, or move it away if it is another wiki's.";
  throw new WikigenError('wiki-closed', closing, message);
}

/** Whether the server keeps nothing from the audience that the pages' own rules would let it view. */
export function isUnrestricted({ policyPages, mayDownload, constraints }: Audience): boolean {
  return policyPages.includes('*') && mayDownload && constraints.length === 0;
}

function wouldNarrow(webInf: string, audience: Audience, request: AudienceRequest): boolean {
  try {
    const server = new ServerFiles({ ...request.server.location, webInf, consult: (file) => file });
    const other = audienceOf({ ...request, server, report: ignore });
    const hasSamePolicy = other.policyPages.join('\n') === audience.policyPages.join('\n');
    const isAsWide = isUnrestricted(hasSamePolicy ? { ...other, policyPages: ['*'] } : other);
    return !isAsWide || (audience.isAdministrator && !other.isAdministrator);
  } catch (thrown) {
    if (thrown instanceof WikigenError) return true;
    throw thrown;
  }
}

function audienceOf(request: AudienceRequest): Audience {
  const { server, report } = request;
  const { webInf, properties } = server;
  const policyFile = server.findPolicy();
  const policy = policyFile ? readPolicy(policyFile) : DEFAULT_POLICY;
  const webXml = server.webXml && new WebXml(server.webXml);
  if (webInf && !webXml)
    report(note('no-web-xml', webInf, `It has no ${WEB_XML_FILE}, so no address is taken to have needed a login.`));
  const directory = readDirectory(request, policy, webXml);
  const mapsToAdmin = request.roles.includes(properties.get('role.admin') ?? '');
  const visitor = visitorFor(request.user, [...request.roles, ...(mapsToAdmin ? ['Admin'] : [])], directory, report);

  const wikiName = cleanLink(properties.get('applicationName') ?? 'JSPWiki');
  const held = policy.filter((grant) => appliesTo(grant, visitor));
  const targets = (permissionClass: string, actions: readonly string[]): string[] =>
    held
      .filter(
        (grant) =>
          grant.permissionClass === permissionClass && grant.actions.every((action) => actions.includes(action)),
      )
      .map(({ target }) => target.split(/:(.*)/s))
      .flatMap(([wiki = '', name]) => (name !== undefined && matchesTarget(wiki, wikiName) ? name : []));
  const isAdministrator = held.some(
    ({ permissionClass, target }) => permissionClass === 'AllPermission' && matchesTarget(target, wikiName),
  );
  const policyPages = isAdministrator ? ['*'] : targets('PagePermission', PAGE_ACTIONS);
  if (policyPages.length === 0) throw closedTo(visitor, policyFile ?? null, 'this policy lets it view no page');
  if (!isAdministrator) refuseOtherModels(server, visitor);

  const groupPatterns = isAdministrator ? ['*'] : targets('GroupPermission', GROUP_ACTIONS);
  const mayView = (group: string): boolean =>
    groupPatterns.some((pattern) =>
      pattern === '<groupmember>' ? visitor.groups.includes(group) : matchesTarget(pattern, group),
    );
  // In a rule, a role hides a group of the same name, and either hides a user.
  const roleNames = [...BUILT_IN_ROLES, ...(webXml?.logsIn ? directory.containerRoles : [])];
  return {
    user: visitor.displayName,
    signedIn: visitor.signedIn,
    roles: [...new Set([...visitor.roles, ...visitor.groups.filter((group) => !roleNames.includes(group))])],
    userNames: visitor.names.filter((name) => !roleNames.includes(name) && !directory.groups.has(name)),
    isAdministrator,
    policyPages,
    ...(webXml ? containerLimits(webXml, visitor, properties, report) : NO_LIMITS),
    visibleGroups: sortNames([...directory.groups.keys()].filter(mayView)),
  };
}

function readDirectory(request: AudienceRequest, policy: readonly Grant[], webXml: WebXml | undefined): Directory {
  const { server, report } = request;
  const { properties } = server;
  // An anonymous visitor is in no group, so these sensitive files stay unopened unless the policy shows groups to all.
  const showsGroups = policy.some(
    ({ principal, permissionClass }) =>
      ['All', 'Anonymous'].includes(principal) && /^(?:Group|All)Permission$/.test(permissionClass),
  );
  const needsGroups = request.user !== undefined || request.roles.length > 0 || showsGroups;
  const groupFile = needsGroups ? server.findDatabase('groups') : undefined;
  const userFile = request.user === undefined ? undefined : server.findDatabase('users');
  const namedIn = properties.fileOf('xmlGroupDatabaseFile') ?? properties.fileOf('groupdatabase');
  if (request.user !== undefined && namedIn && !groupFile) {
    const message = `The groups that it speaks of are not in this copy, so "${request.user}" is in none. Name their groups with --role.`;
    report(note('no-groups', namedIn, message));
  }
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
    matchesFullNames: matchesFullNames(server),
  };
}

function appliesTo({ principalClass, principal }: Grant, { roles, groups, names }: Visitor): boolean {
  if (principalClass === 'Role') return roles.includes(principal);
  if (principalClass === 'GroupPrincipal') return groups.includes(principal);
  return principalClass === 'WikiPrincipal' && names.includes(principal);
}
