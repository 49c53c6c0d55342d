/** Errors fail a build, warnings fail it under `--strict`, and notes never do. */
export type Severity = 'error' | 'warning' | 'note';

export interface Problem {
  readonly severity: Severity;
  /** Stable across releases, so scripts can match on it. */
  readonly code: string;
  readonly file: string | null;
  readonly line: number | null;
  /** The cause, and what to do about it. */
  readonly message: string;
  /** The name that was looked for and not found. */
  readonly subject?: string;
}

export type Report = (problem: Problem) => void;

export const ignore: Report = () => {};

type Make = (code: string, file: string | null, message: string, line?: number) => Problem;

const withSeverity =
  (severity: Severity): Make =>
  (code, file, message, line) => ({ severity, code, file, line: line ?? null, message });

export const error: Make = withSeverity('error');
export const warning: Make = withSeverity('warning');
export const note: Make = withSeverity('note');

/** Stops a command, for a reason that its user can mend. Shown without a stack trace. */
export class WikigenError extends Error {
  readonly problem: Problem;

  constructor(code: string, file: string | null, message: string, line?: number) {
    super(message);
    this.name = 'WikigenError';
    this.problem = error(code, file, message, line);
  }
}

/** A file of the wiki is no longer as the scan found it. Its access rules may differ now, so the build starts over. */
export class SourceChanged extends Error {}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** The system's name for a failure, such as `ENOENT`. */
export function codeOf(thrown: unknown): string | undefined {
  return thrown instanceof Error && 'code' in thrown ? String(thrown.code) : undefined;
}
