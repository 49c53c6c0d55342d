import { listItem } from './lists.ts';
import { nowikiBlock } from './nowiki.ts';
import type { Construct, CreoleState } from './state.ts';

const BLANK_TO_LINE_END = /[ \t]*(?=\n|$)/y;
const RULE = /-{4,}[ \t]*(?=\n|$)/y;
const DEEPEST_HEADING = 6;

const AT_LINE_START: ReadonlyMap<string, Construct> = new Map([
  ['=', heading],
  ['-', rule],
  ['*', listItem],
  ['#', listItem],
  ['|', tableRow],
  [';', term],
  [':', definition],
  ['{', nowikiBlock],
]);

/** Decides which block a line belongs to, and moves to the start of its text. */
export function startLine(state: CreoleState): void {
  if (state.block === 'heading') state.endBlock();
  state.takeRun(' \t');
  if (state.skip(BLANK_TO_LINE_END)) state.endBlock();
  else if (!AT_LINE_START.get(state.source.charAt(state.at))?.(state)) runningText(state);
}

function runningText(state: CreoleState): void {
  if (state.block === undefined || state.block === 'table') {
    state.endBlock();
    state.open({ type: 'paragraph', children: [], line: state.line });
    state.block = 'paragraph';
  } else if (state.settings.creole.lineBreaks) {
    state.add({ type: 'break', clearsFloats: false });
  } else {
    state.write('\n');
  }
}

function heading(state: CreoleState): boolean {
  const start = state.at;
  const level = state.takeRun('=').length;
  if (level > DEEPEST_HEADING || state.skip(BLANK_TO_LINE_END)) {
    state.at = start;
    return false;
  }
  state.endBlock();
  state.open({ type: 'heading', level, children: [] });
  state.block = 'heading';
  state.takeRun(' \t');
  return true;
}

export function endOfHeading(state: CreoleState): boolean {
  const signs = state.takeRun('=');
  if (state.block !== 'heading' || !state.skip(BLANK_TO_LINE_END)) state.write(signs);
  return true;
}

function rule(state: CreoleState): boolean {
  if (!state.skip(RULE)) return false;
  state.endBlock();
  state.add({ type: 'rule' });
  return true;
}

function tableRow(state: CreoleState): boolean {
  if (state.block === 'table') {
    state.close('row');
  } else {
    state.endBlock();
    state.open({ type: 'table', children: [], line: state.line });
    state.block = 'table';
  }
  state.open({ type: 'row', children: [], line: state.line });
  return tableCell(state);
}

export function tableCell(state: CreoleState): boolean {
  if (state.block !== 'table') return false;
  state.at++;
  state.close('cell');
  state.emphasis = [];
  if (state.skip(BLANK_TO_LINE_END)) return true;
  state.open({ type: 'cell', header: state.take('='), children: [] });
  state.takeRun(' \t');
  return true;
}

function term(state: CreoleState): boolean {
  if (state.sees(';-)') || state.sees(';)')) return false;
  if (state.block !== 'definitions') {
    state.endBlock();
    state.open({ type: 'definitions', children: [], line: state.line });
    state.block = 'definitions';
  }
  openEntry(state, 'term');
  return true;
}

function definition(state: CreoleState): boolean {
  if (state.block !== 'definitions') return false;
  openEntry(state, 'definition');
  return true;
}

export function endOfTerm(state: CreoleState): boolean {
  return state.inTerm && definition(state);
}

function openEntry(state: CreoleState, type: 'term' | 'definition'): void {
  state.endEmphasis();
  state.close(state.inTerm ? 'term' : 'definition');
  state.open({ type, children: [], line: state.line });
  state.inTerm = type === 'term';
  state.at++;
  state.takeRun(' \t');
}
