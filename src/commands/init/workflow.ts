import { stringify } from 'yaml';

export interface Workflow {
  /** Relative to the top of the repository. */
  readonly file: string;
  readonly text: string;
}

export const NODE_VERSION = 24;

/** The path of the installed program. Unlike npx, it can never fetch a package of the same name from the registry. */
const PROGRAM = 'node_modules/.bin/wikigen';
export const BUILD_COMMAND: string = `${PROGRAM} build`;
export const CHECK_COMMAND: string = `${PROGRAM} check`;

/** A value that GitHub Actions fills in. */
export const expression = (text: string): string => `\${{ ${text} }}`;

export function workflowFile(file: string, comments: readonly string[], content: object): Workflow {
  const header = comments.map((line) => `# ${line}\n`).join('');
  return { file, text: header + stringify(content, { lineWidth: 0, aliasDuplicateObjects: false }) };
}
