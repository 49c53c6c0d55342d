import type { State } from './state.ts';

export function openingBraces(state: State): boolean {
  if (state.take('{{{')) {
    const block = state.atLineStart;
    if (block) state.startBlock();
    const { value, end } = readLiteral(state.source, state.at);
    state.at = end;
    state.add({ type: 'code', value: block && value.startsWith('\n') ? value.slice(1) : value, block });
    return true;
  }
  if (!state.take('{{')) return false;
  state.open({ type: 'monospace', children: [] });
  return true;
}

export function closingBraces(state: State): boolean {
  if (state.take('}}}')) state.write('}}}');
  else if (!state.take('}}')) return false;
  else if (!state.close('monospace')) state.write('}}');
  return true;
}

/** The text from `start` up to the first `}}}` that no tilde escapes, and where to go on after it. */
export function readLiteral(source: string, start: number): { value: string; end: number } {
  let value = '';
  for (let from = start; ; ) {
    const braces = source.indexOf('}}}', from);
    if (braces < 0) return { value: value + source.slice(from), end: source.length };
    const isEscaped = braces > from && source[braces - 1] === '~' && source[braces + 3] !== '}';
    if (!isEscaped) return { value: value + source.slice(from, braces), end: braces + 3 };
    value += `${source.slice(from, braces - 1)}}}}`;
    from = braces + 3;
  }
}
