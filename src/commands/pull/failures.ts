import { RequestFailed } from '../../rpc/failure.ts';
import { FAULTS, Fault } from '../../rpc/values.ts';
import { error, note, type Problem, warning } from '../../support/problems.ts';
import { CREDENTIALS_HINT } from './connect.ts';
import { LocalEdit } from './local-copy.ts';

const KEPT = ' The copy from before stays in the folder, and builds withhold it.';

/** What went wrong with one page or attachment, and whether the next pull should try it again. */
export interface Failure {
  readonly problem: Problem;
  readonly isFinal: boolean;
  /** Set if the server said why. */
  readonly cause?: 'refused' | 'missing';
}

/** What starts a message about a page or an attachment. */
export function subjectOf(page: string, attachment: string | null = null): string {
  return attachment === null ? `The page "${page}"` : `The attachment "${page}/${attachment}"`;
}

/** `subject` starts the message, such as `The page "Main"`. An error that is not about one page is thrown again. */
export function explainFailure(thrown: unknown, subject: string, hasOlderCopy: boolean): Failure {
  if (thrown instanceof LocalEdit) {
    const cause = `${subject} is not updated, because this is not as a pull left it.`;
    const message = `${cause} To take the server's instead, move it away and pull again.`;
    return { problem: warning('local-edit', thrown.file, message), isFinal: false };
  }
  if (!(thrown instanceof RequestFailed || thrown instanceof Fault)) throw thrown;
  const reason = thrown instanceof RequestFailed ? thrown.reason : thrown.code === FAULTS.noSuchPage && 'missing';
  if (reason === 'refused') {
    const kept = hasOlderCopy ? KEPT : '';
    return {
      problem: warning('refused', null, `${subject} was refused.${kept} ${CREDENTIALS_HINT}`),
      isFinal: false,
      cause: reason,
    };
  }
  if (reason === 'missing') return { problem: notOnServer(subject, hasOlderCopy), isFinal: true, cause: reason };
  if (reason === 'elsewhere') {
    const message = `${subject} is not copied: ${thrown.message}, and pull follows no link there.`;
    return { problem: warning('other-host', null, message), isFinal: true };
  }
  const message = `${subject} is not copied: ${thrown.message.replace(/\.$/, '')}. The next pull tries again.`;
  return { problem: error('not-copied', null, message), isFinal: false };
}

export function notOnServer(subject: string, hasOlderCopy: boolean): Problem {
  const kept = hasOlderCopy ? KEPT : '';
  return note('not-on-server', null, `${subject} is not on the server.${kept}`);
}
