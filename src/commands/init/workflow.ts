import { stringify } from 'yaml';

export interface Workflow {
  /** Relative to the top of the repository. */
  readonly file: string;
  readonly text: string;
}

export const NODE_VERSION = 24;

/** The path of the installed program. Unlike npx, it can never fetch a package of the same name from the registry. */
export const BUILD_COMMAND = 'node_modules/.bin/wikigen build';

export function workflowFile(file: string, comments: readonly string[], content: object): Workflow {
  const header = comments.map((line) => `# ${line}\n`).join('');
  return { file, text: header + stringify(content, { lineWidth: 0, aliasDuplicateObjects: false }) };
}
