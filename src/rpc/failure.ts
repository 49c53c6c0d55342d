import { Fault } from './values.ts';

/**
 * Why a request failed.
 * - `refused`: this visitor may not have it.
 * - `bad-token`: JSPWiki turned a POST away for want of the session's token.
 * - `absent`: there is nothing at the address.
 * - `elsewhere`: it redirects to another origin.
 * - `unusable`: the answer makes no sense, or is too large.
 * - `unavailable`: the server is in trouble. Only this one is worth waiting for.
 */
export type Reason = 'refused' | 'bad-token' | 'absent' | 'elsewhere' | 'unusable' | 'unavailable';

export class RequestFailed extends Error {
  readonly reason: Reason;
  readonly status: number | undefined;
  readonly retryAfterMs: number;

  constructor(reason: Reason, message: string, answer?: { status: number; headers: Headers }) {
    super(message);
    this.reason = reason;
    this.status = answer?.status;
    this.retryAfterMs = Number(answer?.headers.get('retry-after')) * 1000 || 0;
  }
}

export function failedFor(thrown: unknown, ...reasons: Reason[]): thrown is RequestFailed {
  return thrown instanceof RequestFailed && reasons.includes(thrown.reason);
}

/** For `catch`, where the caller can do without the server's answer. Any other error is thrown again. */
export function ignoreFailure(thrown: unknown): undefined {
  if (thrown instanceof RequestFailed || thrown instanceof Fault) return undefined;
  throw thrown;
}

/** What JSPWiki says when it refuses, be it in a fault or on the servlet container's error page. */
export const REFUSAL = 'You have no access to this resource';

/** The failure that a status other than 200 stands for. */
export function failureOf(answer: { status: number; headers: Headers; body: Buffer }): RequestFailed {
  return new RequestFailed(reasonOf(answer.status, answer.body), `HTTP status ${answer.status}`, answer);
}

function reasonOf(status: number, body: Buffer): Reason {
  if (status === 401 || status === 403 || body.includes(REFUSAL)) return 'refused';
  if ([404, 405, 410, 501].includes(status)) return 'absent';
  return status >= 500 || status === 408 || status === 429 ? 'unavailable' : 'unusable';
}
