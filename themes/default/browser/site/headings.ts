/**
 * Wiki authors pick a heading by its size, so levels get skipped, and a screen reader's user would look for the missing
 * ones. This tells it each heading's depth instead.
 */
export function closeHeadingGaps(): void {
  const enclosing: number[] = [];
  for (const heading of document.querySelectorAll('main :is(h1, h2, h3, h4, h5, h6)')) {
    const level = Number(heading.ariaLevel ?? heading.tagName[1]);
    while ((enclosing.at(-1) ?? 0) >= level) enclosing.pop();
    const depth = enclosing.push(level);
    if (depth !== level) heading.ariaLevel = String(depth);
  }
}
