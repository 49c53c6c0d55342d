/**
 * Finds the code and tables that are too wide. They show on which side they have more, and a keyboard can scroll them.
 * Those that fit are no tab stop.
 */
export function watchScrollers(): void {
  const ownStops = new Set(document.querySelectorAll('main [tabindex]'));
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      const scrolls = markHiddenSides(target);
      if (ownStops.has(target)) continue;
      if (scrolls) target.setAttribute('tabindex', '0');
      else target.removeAttribute('tabindex');
    }
  });
  for (const box of document.querySelectorAll('main :is(pre, table, .wg-listing, [data-page-body])')) {
    observer.observe(box);
    box.addEventListener('scroll', () => markHiddenSides(box), { passive: true });
  }
}

/** Returns whether the box scrolls. */
function markHiddenSides(box: Element): boolean {
  const { direction, overflowX } = getComputedStyle(box);
  const hidden = overflowX === 'auto' ? box.scrollWidth - box.clientWidth : 0;
  // From right to left, the position counts down from 0.
  const left = direction === 'rtl' ? hidden + box.scrollLeft : box.scrollLeft;
  box.toggleAttribute('data-more-left', left > 1);
  box.toggleAttribute('data-more-right', hidden - left > 1);
  return hidden > 0;
}
