// Lets the entries of special/releases.html open to their diffs, and unfolds the release that a link leads to.
import { loadDiffsOnOpen } from './parts/changed-pages.ts';
import { loadVersion } from './parts/load-version.ts';

function unfoldTarget(): void {
  const release = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  release?.querySelector('.release > details')?.setAttribute('open', '');
}

const list = document.getElementById('releases');
if (list) loadDiffsOnOpen(list, loadVersion);
addEventListener('hashchange', unfoldTarget);
unfoldTarget();
