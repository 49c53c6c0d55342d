// Blocks the first paint, so that a page never flashes in the wrong colours. Keep it small.
import { installSearchOpener } from '../search/parts/opener.ts';
import { addCopyButtons } from './parts/copy.ts';
import { installDrawers, markCurrentPage, revealCurrentPage } from './parts/menu.ts';
import { applyScheme, installSchemeToggle } from './parts/scheme.ts';
import { watchScrollers } from './parts/scrollers.ts';
import { noteVisit } from './parts/visit.ts';

applyScheme();
noteVisit();
// A release hides parts of a version's page, which must not show for a moment first.
if (new URLSearchParams(location.search).has('release')) document.documentElement.dataset.release = '';

document.addEventListener('DOMContentLoaded', () => {
  installSchemeToggle();
  installSearchOpener();
  installDrawers();
  markCurrentPage();
  revealCurrentPage();
  addCopyButtons();
  watchScrollers();
});
