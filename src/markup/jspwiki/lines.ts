import { toggle } from './inline.ts';
import type { State } from './state.ts';

const NOT_A_PARAGRAPH = /\{\{\{|----|%%|[*#!;]/y;

export function lineEnd(state: State): boolean {
  state.close('heading');
  state.close('definitions');
  if (state.inTable) state.close('row');
  state.inTerm = false;
  if (!state.atLineStart) {
    state.write('\n');
    state.at++;
    return true;
  }
  state.at++;
  state.startBlock();
  NOT_A_PARAGRAPH.lastIndex = state.at;
  if (!NOT_A_PARAGRAPH.test(state.source)) openParagraph(state);
  return true;
}

function openParagraph(state: State): void {
  state.open({ type: 'paragraph', children: [] });
  state.inParagraph = true;
  if (state.carried.italic) toggle(state, 'italic');
  if (state.carried.bold) toggle(state, 'bold');
}

export function heading(state: State): boolean {
  const level = state.take('!!!') ? 2 : state.take('!!') ? 3 : state.take('!') ? 4 : undefined;
  if (level) state.open({ type: 'heading', level, children: [] });
  return level !== undefined;
}

export function rule(state: State): boolean {
  if (!state.take('----')) return false;
  state.takeRun('-');
  state.startBlock();
  state.add({ type: 'rule' });
  return true;
}

export function definition(state: State): boolean {
  state.at++;
  state.inTerm = true;
  state.startBlock();
  state.open({ type: 'definitions', children: [], line: state.line });
  state.open({ type: 'term', children: [], line: state.line });
  return true;
}

export function endOfTerm(state: State): boolean {
  if (!state.inTerm || !state.close('term')) return false;
  state.at++;
  state.inTerm = false;
  state.open({ type: 'definition', children: [] });
  return true;
}

export function tableCell(state: State): boolean {
  if (state.atLineStart) {
    if (!state.inTable) state.startBlock();
    // A style that closes inside a cell takes the table with it, while its rows go on.
    if (!state.inTable || !state.isOpen('table')) state.open({ type: 'table', children: [], line: state.line });
    state.inTable = true;
    state.open({ type: 'row', children: [], line: state.line });
  } else if (!state.inTable || !state.close('cell')) {
    return false;
  }
  state.at++;
  state.open({ type: 'cell', header: state.take('|'), children: [] });
  return true;
}
