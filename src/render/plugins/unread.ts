import { element } from '../../markup/nodes.ts';
import type { Node, Unread } from '../../markup/tree.ts';

interface Finding {
  readonly code: string;
  /** What it is, for the start of a sentence. */
  readonly subject: string;
}

const FINDINGS: Readonly<Record<Unread['kind'], Finding>> = {
  component: { code: 'unread-component', subject: 'The component' },
  expression: { code: 'unread-expression', subject: 'The JavaScript' },
  liquid: { code: 'unread-liquid', subject: 'The template code' },
  api: { code: 'unread-api', subject: 'The API generator’s directive' },
  outline: { code: 'unread-outline', subject: 'Logseq’s' },
};

const QUOTED_LENGTH = 60;

export function unreadProblem({ kind, call: { name }, opening }: Unread): { code: string; message: string } {
  const { code, subject } = FINDINGS[kind];
  const quoted = kind === 'component' ? `<${name}>` : (opening.split('\n', 1)[0] ?? '').slice(0, QUOTED_LENGTH);
  const remedy = `To hide it, set "customMarkup": { "${name}": "hide" }. A plugin named ${name} can take it over.`;
  return { code, message: `${subject} ${quoted} is not run, and is shown as written. ${remedy}` };
}

/** The source of a construct, marked as such, around the Markdown that it holds. */
export function shownAsSource({ opening, closing, block }: Unread, children: readonly Node[]): Node {
  const marked = (source: string): Node[] => (source === '' ? [] : [{ type: 'problem', source, block }]);
  const content = [...marked(opening), ...children, ...marked(closing.trim())];
  return element(block ? 'div' : 'span', { class: 'wg-unread' }, content);
}
