import type { State } from './state.ts';

export function listItem(state: State): boolean {
  state.startBlock();
  const typed = state.takeRun('*#');
  const open = state.bullets;
  // Only the last character chooses the kind; the levels above keep the kinds they have.
  const inherited = Math.min(open.length, typed.length - 1);
  const bullets = open.slice(0, inherited) + typed.slice(inherited);
  const kept = open.startsWith(bullets) ? bullets.length : inherited;

  closeLists(state, kept);
  if (kept === bullets.length) openItem(state, bullets.charAt(kept - 1));
  for (const bullet of bullets.slice(kept)) {
    state.open({ type: 'list', ordered: bullet === '#', children: [] });
    state.open({ type: 'item', children: [] });
  }
  state.bullets = bullets;
  state.takeRun(' ');
  return true;
}

function openItem(state: State, bullet: string): void {
  state.close('item');
  // A style that closes inside an item takes the list with it, while its items go on.
  if (state.innermost !== 'list') state.open({ type: 'list', ordered: bullet === '#', children: [] });
  state.open({ type: 'item', children: [] });
}

/** Closes the lists that are nested deeper than `depth`. */
export function closeLists(state: State, depth: number): void {
  for (let level = state.bullets.length; level > depth; level--) state.close('list');
  state.bullets = state.bullets.slice(0, depth);
}
