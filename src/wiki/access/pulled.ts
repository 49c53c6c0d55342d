import type { Audience } from '../../config/privacy-settings.ts';
import { type PullFinding, reasonFor } from '../../repository/pull-record.ts';
import type { PageLocation } from '../../repository/types.ts';
import { because, type Refusal } from './rules.ts';

/**
 * Whom each finding keeps out. The server was asked only as an anonymous visitor, so for those who are signed in the
 * page's rules decide, unless the copy may lack them.
 */
const KEEPS_OUT: Readonly<Record<PullFinding, (audience: Audience) => boolean>> = {
  refused: ({ signedIn }) => !signedIn,
  unchecked: ({ signedIn }) => !signedIn,
  outdated: ({ isAdministrator }) => !isAdministrator,
  gone: () => true,
};

/** Whether `pull` found that the server keeps a page, or one of its attachments, from the audience. */
export function judgePulled({ findings }: PageLocation, attachment: string | null, audience: Audience): Refusal | null {
  const found = findings?.find((one) => one.attachment === attachment && KEEPS_OUT[one.finding](audience));
  return found ? because(reasonFor(found.finding)) : null;
}
