import { revealTargets } from '../styles/parts/reveal.ts';

// Folds are <details> and work without this script. It does what not every browser does by itself.

revealTargets((target) => {
  for (let fold = target.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null) {
    fold.open = true;
  }
});

addEventListener('beforeprint', () => {
  for (const fold of document.querySelectorAll<HTMLDetailsElement>('details:is(.wg-fold, .wg-branch):not([open])')) {
    // Of the folds that share a name, only one can be open.
    const name = fold.getAttribute('name');
    fold.removeAttribute('name');
    fold.open = true;
    const restore = (): void => {
      fold.open = false;
      if (name !== null) fold.setAttribute('name', name);
    };
    addEventListener('afterprint', restore, { once: true });
  }
});
