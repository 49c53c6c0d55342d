import { RequestFailed } from '../../rpc/failure.ts';
import { FAULTS, Fault } from '../../rpc/values.ts';
import { error, note, type Problem, warning } from '../../support/problems.ts';
import { CREDENTIALS_HINT } from './connect.ts';
import { LocalEdit } from './local-copy.ts';

/** What went wrong with one page or attachment, and whether the next pull should try it again. */
export interface Failure {
  readonly problem: Problem;
  readonly isFinal: boolean;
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
    const kept = hasOlderCopy ? ' The copy from before is still here, and a build may publish it.' : '';
    return { problem: warning('refused', null, `${subject} was refused.${kept} ${CREDENTIALS_HINT}`), isFinal: false };
  }
  if (reason === 'missing') return { problem: notOnServer(subject, hasOlderCopy), isFinal: true };
  if (reason === 'elsewhere') {
    const message = `${subject} is not copied: ${thrown.message}, and pull follows no link there.`;
    return { problem: warning('other-host', null, message), isFinal: true };
  }
  const message = `${subject} is not copied: ${thrown.message.replace(/\.$/, '')}. The next pull tries again.`;
  return { problem: error('not-copied', null, message), isFinal: false };
}

export function notOnServer(subject: string, hasOlderCopy: boolean): Problem {
  const kept = hasOlderCopy ? ' The copy is kept: delete it if you do not want it.' : '';
  return note('not-on-server', null, `${subject} is not on the server.${kept}`);
}
