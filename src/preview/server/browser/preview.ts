// Added to every page that `wikigen watch` serves: reloads it after a rebuild, and shows its problems.
import type { Problem } from '../../../support/problems.ts';
import { type BuildIds, CHANNEL_NAME, type PreviewState, STATE_PATH, WORKER_PATH } from '../preview-state.ts';
import { subscribe } from './shared/events.ts';
import { keepPlaceOverReloads } from './shared/place.ts';

const served = (document.currentScript?.dataset ?? {}) as Partial<BuildIds> & { url?: string };
/** Lists are written after the pages. A page that is taken for one is only reloaded once more. */
const isPage = !/^(?:(?:authors|folders|special|tags)\/|404\.html$|index\.html$|$)/.test(served.url ?? '');

function reloadIfStale({ pages, lists }: BuildIds): boolean {
  if (pages === served.pages && (isPage || lists === served.lists)) return false;
  location.reload();
  return true;
}

function showProblems(problems: readonly Problem[]): void {
  document.getElementById('wikigen-problems')?.remove();
  if (problems.length === 0) return;
  const hasFailed = problems.some(({ severity }) => severity === 'error');
  const panel = Object.assign(document.createElement('details'), {
    id: 'wikigen-problems',
    open: hasFailed || problems.length <= 3,
  });
  panel.style.cssText = `position:fixed;z-index:1000;inset:auto 1rem 1rem auto;max-width:min(40rem,100vw - 2rem);max-height:40vh;overflow:auto;
    box-sizing:border-box;padding:.6rem 1rem;border-radius:8px;font:14px/1.45 system-ui;color:#fff;box-shadow:0 4px 20px #0005;
    background:${hasFailed ? '#9b1c1c' : '#5c4400'}`;
  const line = (tag: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement(tag), { textContent });
  const counted = `${problems.length} ${problems.length === 1 ? 'warning' : 'warnings'} on this page or in a menu`;
  panel.append(line('summary', hasFailed ? 'The build failed. This is the last good site.' : counted));
  for (const { file, line: number, message } of problems) {
    panel.append(line('p', `${file === null ? '' : `${file}${number === null ? '' : `:${number}`}: `}${message}`));
  }
  document.body.append(panel);
}

async function fetchState(): Promise<void> {
  const response = await fetch(`${STATE_PATH}?url=${encodeURIComponent(served.url ?? '')}`);
  const state = (await response.json()) as PreviewState;
  if (reloadIfStale(state)) return;
  showProblems(state.problems);
  // For scripts that load files which are written after the pages.
  dispatchEvent(new Event('wikigen-built'));
}

/** A hidden tab waits until it is shown again. Without `ids`, it may have missed events, and asks the server. */
function update(ids: BuildIds | null): void {
  if (document.hidden || (ids && reloadIfStale(ids))) return;
  fetchState().catch(() => {});
}

keepPlaceOverReloads();
document.addEventListener('visibilitychange', () => update(null));
if (typeof SharedWorker === 'function') {
  new BroadcastChannel(CHANNEL_NAME).onmessage = ({ data }) => update(data as BuildIds | null);
  new SharedWorker(WORKER_PATH).port.start();
  update(null);
} else {
  subscribe(update);
}
