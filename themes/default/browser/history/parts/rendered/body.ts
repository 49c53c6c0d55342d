/** These refer to ids, or differ between an old version and the current one whatever the text says. */
const IGNORED_ATTRIBUTES = [
  'id',
  'name',
  'for',
  'rel',
  'popovertarget',
  'aria-controls',
  'aria-labelledby',
  'aria-describedby',
  'aria-level',
];

/** Fetches a version's page and returns its rendered text, ready to be compared and shown here. Null if that fails. */
export async function loadBody(url: string): Promise<HTMLElement | null> {
  const page = await loadPage(url);
  return page && bodyOf(page, url);
}

/** Null if it cannot be had. */
export async function loadPage(url: string): Promise<Document | null> {
  const response = await fetch(url).catch(() => null);
  return response?.ok ? new DOMParser().parseFromString(await response.text(), 'text/html') : null;
}

/** The rendered text of the page at `url`, whose style sheets are loaded here too. */
export function bodyOf(page: Document, url: string): HTMLElement | null {
  const body = page.querySelector<HTMLElement>('[data-page-body]');
  if (!body) return null;
  loadStyleSheets(page, url);
  return prepareBody(body, url);
}

/** Makes a rendered text ready to be compared, and shown in another file than the one at `url`. */
export function prepareBody(body: HTMLElement, url: string): HTMLElement {
  for (const element of body.querySelectorAll('.hashlink, script, style')) element.remove();
  for (const element of body.querySelectorAll('*')) {
    for (const name of IGNORED_ATTRIBUTES) element.removeAttribute(name);
    for (const name of ['href', 'src']) {
      const value = element.getAttribute(name);
      if (value && !value.startsWith('#') && URL.canParse(value, url))
        element.setAttribute(name, new URL(value, url).href);
    }
    // Tabs would hide all but their first pane.
    if (element.classList.contains('wg-tabs')) element.classList.remove('wg-tabs');
  }
  return body;
}

/** The other version may use styles, such as those for code, that this page has not loaded. */
function loadStyleSheets(page: Document, url: string): void {
  const loaded = new Set(Array.from(document.querySelectorAll('link'), (link) => link.href));
  for (const link of page.querySelectorAll('link[rel=stylesheet]')) {
    const href = new URL(link.getAttribute('href') ?? '', url).href;
    if (!loaded.has(href))
      document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href }));
  }
}
