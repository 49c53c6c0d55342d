import type { FeatureOptions } from '../../../config/markup-settings.ts';
import type { Code } from '../../tree.ts';
import { type CodeLine, linesOfCode, withLines } from '../code-lines.ts';
import type { Feature } from '../feature.ts';

/** mdBook's lines that readers see only on request: `# line` in Rust, and in other code those that `hidelines=` marks. */
export const hiddenLines: Feature = { finishCode: withHiddenLines };

function withHiddenLines(code: Code, info: string, { hiddenLinePrefixes }: FeatureOptions): Code {
  if (code.language === 'rust') return withLines(code, linesOfCode(code).map(rustLine));
  const prefix = /\bhidelines=([^\s,]+)/.exec(info)?.[1] ?? new Map(hiddenLinePrefixes).get(code.language ?? '');
  if (!prefix) return code;
  const hide = (line: CodeLine): CodeLine =>
    line.text.trimStart().startsWith(prefix) ? { text: line.text.replace(prefix, ''), mark: 'hidden' } : line;
  return withLines(code, linesOfCode(code).map(hide));
}

/** `##` stands for a line that does start with `#`, and an attribute such as `#[test]` is shown. */
function rustLine(line: CodeLine): CodeLine {
  if (/^\s*##/.test(line.text)) return { ...line, text: line.text.replace('#', '') };
  return /^\s*#(?: |$)/.test(line.text) ? { text: line.text.replace(/# ?/, ''), mark: 'hidden' } : line;
}
