import type { Emphasis } from '../tree.ts';
import type { Construct, CreoleState } from './state.ts';

/** Creole's own marks need no closing one: the block's end closes them. */
export const bold: Construct = (state) => state.take('**') && toggle(state, 'bold');
export const italic: Construct = (state) => state.take('//') && toggle(state, 'italic');

export const monospace: Construct = paired('monospace', '##', /(?<!~)##/g);
export const superscript: Construct = paired('superscript', '^^', /(?<!~)\^\^/g);
export const subscript: Construct = paired('subscript', ',,', /(?<!~),,/g);
export const underline: Construct = paired('underline', '__', /(?<!~)__/g);

const pairedDashes = paired('strike', '--', /(?<![~-])--(?!-)/g);
export const strike: Construct = (state) => state.settings.creole.strike && pairedDashes(state);

/** The additions count only in pairs, so that a lone `,,` in a page written for plain Creole stays text. */
function paired(type: Emphasis['type'], mark: string, closing: RegExp): Construct {
  return (state) => {
    if (!state.sees(mark)) return false;
    const marks = state.takeRun(mark);
    const isOpen = state.emphasis.includes(type);
    if (marks === mark && (isOpen || state.findInBlock(closing, state.at) !== undefined)) return toggle(state, type);
    state.write(marks);
    return true;
  };
}

function toggle(state: CreoleState, type: Emphasis['type']): true {
  const depth = state.emphasis.indexOf(type);
  // Emphasis that overlaps the one being closed goes on after it.
  const opening = depth < 0 ? [type] : state.emphasis.splice(depth).slice(1);
  if (depth >= 0) state.close(type);
  for (const next of opening) {
    state.open({ type: next, children: [] });
    state.emphasis.push(next);
  }
  return true;
}
