// Light or dark: the system's choice, unless the reader has switched to the other.
import { markDarkImages } from './dark-images.ts';

const STORAGE_KEY = 'wikigen-scheme';
const prefersDark = matchMedia('(prefers-color-scheme: dark)');

const systemScheme = (): string => (prefersDark.matches ? 'dark' : 'light');
const toggle = (): Element | null => document.querySelector('.site-scheme');

function storedScheme(): string | null {
  try {
    return localStorage.getItem(STORAGE_KEY);
  } catch {
    return null;
  }
}

/** Switching back to the system's scheme forgets the choice, so that the site follows the system again. */
function store(scheme: string): void {
  try {
    if (scheme === systemScheme()) localStorage.removeItem(STORAGE_KEY);
    else localStorage.setItem(STORAGE_KEY, scheme);
  } catch {
    // Where storage is refused, the choice lasts for this page.
  }
}

export function applyScheme(scheme: string = storedScheme() ?? systemScheme()): void {
  document.documentElement.dataset.scheme = scheme;
  toggle()?.setAttribute('aria-pressed', String(scheme === 'dark'));
  if (scheme === 'dark') markDarkImages();
}

export function installSchemeToggle(): void {
  const refresh = (): void => applyScheme();
  refresh();
  prefersDark.addEventListener('change', refresh);
  addEventListener('storage', refresh);
  addEventListener('pageshow', (event) => event.persisted && refresh());
  toggle()?.addEventListener('click', () => {
    const scheme = document.documentElement.dataset.scheme === 'dark' ? 'light' : 'dark';
    store(scheme);
    applyScheme(scheme);
  });
}
