import type { Report } from '../../support/problems.ts';
import type { JspwikiProperties } from '../jspwiki-properties.ts';
import type { Audience } from '../settings.ts';

export interface AudienceRequest {
  readonly user: string | undefined;
  readonly roles: readonly string[];
  readonly wiki: string;
  readonly webInf: string | undefined;
  readonly properties: JspwikiProperties;
  readonly report: Report;
  /** Notes a file that is read or looked for, so that watch mode follows it. Returns its argument. */
  consult(file: string): string;
}

export function resolveAudience({ user, roles }: AudienceRequest): Audience {
  const signedIn = user !== undefined || roles.length > 0;
  return {
    user: user ?? null,
    signedIn,
    roles: ['All', signedIn ? 'Authenticated' : 'Anonymous', ...roles],
    userNames: user === undefined ? [] : [user],
    isAdministrator: roles.includes('Admin'),
    policyPages: ['*'],
    visibleGroups: [],
  };
}
