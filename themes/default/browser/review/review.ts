// On every page of a review: marks the changed pages in the menu, and shows their changes.
import { addListTools, loadDiffsOnOpen } from '../moments/parts/changed-pages.ts';
import { showBar } from './parts/bar.ts';
import { loadReview, loadSide } from './parts/data.ts';
import { markMenu } from './parts/menu-marks.ts';
import { rememberOpenEntries } from './parts/open-entries.ts';

const list = document.getElementById('review-pages');
const summary = list?.querySelector('.change-summary');
if (list && summary) {
  loadDiffsOnOpen(list, loadSide);
  addListTools(summary, list);
  rememberOpenEntries(list, (entry) => `page ${entry.dataset.name}`);
}

let shown = '';

async function update(): Promise<void> {
  const review = await loadReview();
  if (!review || JSON.stringify(review) === shown) return;
  shown = JSON.stringify(review);
  markMenu(review);
  if (!list) showBar(review);
}

void update();
// In watch mode a page is loaded again as soon as it is written, which is before the review is.
addEventListener('wikigen-built', update);
