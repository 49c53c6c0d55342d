import picocolors from 'picocolors';
import type { Progress } from '../build/scanner.ts';
import type { Problem, Severity } from '../support/problems.ts';
import { grouped } from '../support/quantities.ts';

// By default picocolors also colours pipes whenever CI is set.
export const colors: ReturnType<typeof picocolors.createColors> = picocolors.createColors(
  !process.env.NO_COLOR && (Boolean(process.env.FORCE_COLOR) || (process.stdout.isTTY && process.stderr.isTTY)),
);

const SEVERITY_COLORS: Readonly<Record<Severity, (text: string) => string>> = {
  error: colors.red,
  warning: colors.yellow,
  note: colors.cyan,
};
const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];
const LONGEST_MESSAGE = 600;

/** Shortens text from a wiki, and replaces the control and direction characters that a terminal would act on. */
export function printable(text: string): string {
  const cut = text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : text;
  return cut.replace(/[\t\n\r]+/g, ' ').replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(number)} ${number === 1 ? noun : plural}`;
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function formatProblem({ severity, code, file, line, message }: Problem): string {
  const place = file === null ? '' : `${colors.bold(printable(file) + (line === null ? '' : `:${line}`))}: `;
  return `${place}${SEVERITY_COLORS[severity](severity)}: ${printable(message)} ${colors.dim(`[${code}]`)}`;
}

/** The first few problems of each code, and how many more there are. */
export function summarizeProblems(problems: readonly Problem[]): string[] {
  const lines: string[] = [];
  let isCut = false;
  for (const severity of SEVERITIES) {
    const ofSeverity = problems.filter((problem) => problem.severity === severity);
    for (const code of [...new Set(ofSeverity.map((problem) => problem.code))].sort()) {
      const all = ofSeverity.filter((problem) => problem.code === code);
      const shown = all.slice(0, all.length <= 3 ? 3 : 2);
      lines.push(...shown.map(formatProblem));
      if (all.length > shown.length)
        lines.push(colors.dim(`  and ${count(all.length - shown.length, 'more', 'more')} [${code}]`));
      isCut ||= all.length > shown.length;
    }
  }
  return isCut ? [...lines, colors.dim('Run `wikigen check` to list them all.')] : lines;
}

let hasStatus = false;

/** Shows a status line, which the next output overwrites. It does nothing unless stderr is a terminal. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1b[K${printable(text).slice(0, (process.stderr.columns || 80) - 1)}`);
  hasStatus = text !== '';
}

export const showProgress: Progress = (step, done, total) => {
  if (done < total) showStatus(`${step} pages: ${done} of ${total} (${Math.floor((100 * done) / total)}%)`);
  else showStatus(step === 'Writing' ? 'Writing lists and the search index' : '');
};

export function print(line: string, stream: NodeJS.WriteStream = process.stdout): void {
  if (hasStatus) showStatus('');
  stream.write(`${line}\n`);
}

export function printError(line: string): void {
  print(line, process.stderr);
}
