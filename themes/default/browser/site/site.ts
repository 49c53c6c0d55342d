// Blocks the first paint, so that a page never flashes in the wrong colours. Keep it small.
import { installSearchOpener } from '../search/parts/opener.ts';
import { addCopyButtons } from './parts/copy.ts';
import { installDrawers, markCurrentPage, revealCurrentPage } from './parts/menu.ts';
import { applyScheme, installSchemeToggle } from './parts/scheme.ts';
import { makeScrollersFocusable } from './parts/scrollers.ts';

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
