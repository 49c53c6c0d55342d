import { offerCustomMarkup } from '../../markup/custom-markup.ts';
import { append } from '../../support/collections.ts';
import { note, type Problem } from '../../support/problems.ts';

/** One use of a style that nothing defines. Its message is only the name, until `countUnknownStyles` has all the uses. */
export function unknownStyle(name: string, file: string, line: number | undefined): Problem {
  return note('unknown-style', file, `%%${name}`, line);
}

/** Replaces the uses of each unknown style by one note that counts them, at the first. */
export function countUnknownStyles(problems: readonly Problem[]): Problem[] {
  const usesOf = new Map<string, Problem[]>();
  for (const problem of problems) if (problem.code === 'unknown-style') append(usesOf, problem.message, problem);
  return problems.flatMap((problem) => {
    const uses = problem.code === 'unknown-style' ? usesOf.get(problem.message) : undefined;
    if (!uses) return problem;
    if (uses[0] !== problem) return [];
    const pages = new Set(uses.map(({ file }) => file)).size;
    const count = uses.length === 1 ? 'once' : `in ${uses.length} places on ${pages} ${pages === 1 ? 'page' : 'pages'}`;
    const cause = `The style ${problem.message} is unknown, so its content is shown unstyled. It is used ${count}.`;
    const remedy = `Give it a rule in a style sheet named by the "css" setting. ${offerCustomMarkup(problem.message)}`;
    return { ...problem, message: `${cause} ${remedy}` };
  });
}
