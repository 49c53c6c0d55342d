// The search dialog, or on the results page that page's own field.
import { once } from '../../../../src/support/collections.ts';
import { createDialog } from './parts/dialog.ts';
import { mountResultsPage } from './parts/page.ts';

const resultsPage = document.querySelector<HTMLElement>('[data-search-page]');
const dialog = once(createDialog);

window.wikigenOpenSearch ??= resultsPage
  ? mountResultsPage(resultsPage)
  : (typed, isEntered) => dialog()(typed, isEntered);
