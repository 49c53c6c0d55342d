// Sends the reader of an alias to the true page. Unlike a meta refresh, this keeps the #fragment.
const redirect = document.querySelector<HTMLMetaElement>('meta[name="wikigen-redirect"]');

if (redirect) {
  const { from, to } = redirect.dataset;
  const fragment = location.hash.slice(1);
  const target = new URL(redirect.content, document.baseURI);
  // A heading's id holds the name of its page.
  if (fragment !== '')
    target.hash = from && to && fragment.startsWith(from) ? to + fragment.slice(from.length) : fragment;
  location.replace(target);
}
