/**
 * Links name a folder's `index.html`, so that they work from a disk. On the site's own host, this shows the page's
 * canonical address instead, which is the one that readers should copy.
 */
export function showCanonicalAddress(): void {
  const canonical = document.querySelector<HTMLLinkElement>('link[rel="canonical"]')?.href;
  const folder = canonical?.replace(/\/?$/, '/');
  if (`${folder}index.html` === location.origin + location.pathname)
    history.replaceState(history.state, '', folder + location.search + location.hash);
}
