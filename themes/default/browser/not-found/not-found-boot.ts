// Inlined in 404.html. A host serves that file at any address, where its relative URLs lead nowhere. This finds the
// site's root, points every URL of the page there, and hands over to assets/not-found.js.

const SCRIPT = 'assets/not-found.js';
const DEEPEST_ROOT = 10;
/** How long the page may stay blank rather than show itself without styles. */
const PATIENCE_MS = 2000;

const page = document.documentElement;
const statedRoot = page.dataset.root ?? '';

/** The folders that hold this address, nearest first, so that a site inside another finds itself. */
function ancestors(): string[] {
  const folders = location.pathname.split('/').slice(0, -1).slice(0, DEEPEST_ROOT);
  return folders.map((_, at) => `${location.origin}${folders.slice(0, at + 1).join('/')}/`).reverse();
}

/** Some hosts answer every address with a page and status 200, so the type counts too. */
function isRoot(folder: string): Promise<boolean> {
  return fetch(folder + SCRIPT, { method: 'HEAD' }).then(
    (response) => response.ok && /script/.test(response.headers.get('content-type') ?? ''),
    () => false,
  );
}

async function findRoot(): Promise<string | undefined> {
  if (statedRoot.startsWith('/') && (await isRoot(location.origin + statedRoot))) return location.origin + statedRoot;
  const folders = ancestors();
  return folders[(await Promise.all(folders.map(isRoot))).indexOf(true)];
}

/** A `<base>` would be shorter, but would send the page's `#fragment` links to the front page. */
function moveUrls(root: string): void {
  for (const name of ['href', 'src', 'action']) {
    for (const element of document.querySelectorAll(`[${name}]`)) {
      const url = element.getAttribute(name) ?? '';
      if (!url.startsWith(statedRoot) || /^(?:[#/]|[a-z][\w+.-]*:)/i.test(url.slice(statedRoot.length))) continue;
      const moved = root + url.slice(statedRoot.length);
      if (element instanceof HTMLScriptElement) run(moved);
      else element.setAttribute(name, moved);
    }
  }
}

function run(url: string): HTMLScriptElement {
  // Not async, so that scripts run in the order they are added.
  return document.head.appendChild(Object.assign(document.createElement('script'), { src: url, async: false }));
}

async function boot(): Promise<void> {
  const reveal = (): string => page.style.removeProperty('visibility');
  page.style.visibility = 'hidden';
  setTimeout(reveal, PATIENCE_MS);
  const parsed = new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));
  const [root] = await Promise.all([findRoot(), parsed]);
  if (!root) return void reveal();
  page.dataset.root = root;
  const isMisplaced = root !== new URL(statedRoot || '.', location.href).href;
  if (isMisplaced) moveUrls(root);
  const script = run(root + SCRIPT);
  script.onload = () => {
    // The theme's scripts came too late for the event that starts them.
    if (isMisplaced) document.dispatchEvent(new Event('DOMContentLoaded'));
    reveal();
  };
  script.onerror = reveal;
}

if (location.protocol !== 'file:') void boot();
