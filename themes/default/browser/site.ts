// Blocks the first paint, so that a page never flashes in the wrong colours. Keep it small.
import { installSearchOpener } from './search/opener.ts';
import { addCopyButtons } from './site/copy.ts';
import { installDrawers, markCurrentPage, revealCurrentPage } from './site/menu.ts';
import { applyScheme, installSchemeToggle } from './site/scheme.ts';
import { makeScrollersFocusable } from './site/scrollers.ts';

applyScheme();

document.addEventListener('DOMContentLoaded', () => {
  installSchemeToggle();
  installSearchOpener();
  installDrawers();
  markCurrentPage();
  revealCurrentPage();
  addCopyButtons();
  makeScrollersFocusable();
});
