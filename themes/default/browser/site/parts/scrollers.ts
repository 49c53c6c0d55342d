/** Lets a keyboard scroll the code and tables that are too wide, without making a tab stop of those that fit. */
export function makeScrollersFocusable(): void {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute('tabindex', '0');
      else target.removeAttribute('tabindex');
    }
  });
  for (const box of document.querySelectorAll('main :is(pre, table):not([tabindex])')) observer.observe(box);
}
