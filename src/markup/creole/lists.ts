import { closeLists } from '../jspwiki/lists.ts';
import type { CreoleState } from './state.ts';

const BULLETS = /[*#]+/y;

export function listItem(state: CreoleState): boolean {
  const bullets = bulletsAt(state);
  if (bullets === '') return false;
  if (state.block !== 'list') state.endBlock();
  state.endEmphasis();
  state.block = 'list';
  state.at += bullets.length;
  state.takeRun(' \t');

  // Only the last character chooses the kind; the levels above keep the kinds they have.
  const depth = bullets.length;
  const goesOn = state.bullets[depth - 1] === bullets.at(-1);
  closeLists(state, goesOn ? depth : depth - 1);
  if (goesOn) {
    state.close('item');
    state.open({ type: 'item', children: [] });
  }
  for (const bullet of bullets.slice(state.bullets.length)) {
    state.open({ type: 'list', ordered: bullet === '#', children: [] });
    state.open({ type: 'item', children: [] });
    state.bullets += bullet;
  }
  return true;
}

/** `**` and `##` are bullets inside a list, and emphasis anywhere else. */
function bulletsAt(state: CreoleState): string {
  const run = state.peek(BULLETS) ?? '';
  const deepest = state.bullets.length + 1;
  if (run.length <= deepest) return run;
  if (state.block !== 'list') return '';
  const startsWithBold = run.endsWith('**') && /\S/.test(state.source.charAt(state.at + run.length));
  return startsWithBold ? run.slice(0, -2) : run;
}
