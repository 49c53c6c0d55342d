import type { FeatureOptions } from '../../../config/markup-settings.ts';
import type { Code } from '../../tree.ts';
import { linesOfCode, withLines } from '../code-lines.ts';
import type { Feature } from '../feature.ts';
import { parseFenceInfo } from '../fence-info.ts';

/** A title, highlighted lines and line numbers, asked for after a fence's language. */
export const fenceOptions: Feature = { finishCode: withOptions };

function withOptions(code: Code, info: string, { numbersLines }: FeatureOptions): Code {
  if (!numbersLines && /^[\w+#-]*$/.test(info.trim())) return code;
  const { language, title, highlighted, firstLineNumber = numbersLines ? 1 : 0 } = parseFenceInfo(info);
  const titled: Code = {
    type: 'code',
    value: code.value,
    block: true,
    ...(language && { language }),
    ...(title && { title }),
    ...(firstLineNumber && { firstLineNumber }),
  };
  if (highlighted.length === 0) return titled;
  const isHighlighted = (number: number): boolean => highlighted.some(([from, to]) => from <= number && number <= to);
  return withLines(
    titled,
    linesOfCode(titled).map((line, at) => (isHighlighted(at + 1) ? { ...line, mark: 'highlighted' } : line)),
  );
}
